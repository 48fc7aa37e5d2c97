// Notes, doubts and errors. An option that one of them names is a button that leads to its control.
import {
  controlsFor,
  drawAdvice,
  jobNamedBy,
  labelOf,
  labelOfAbsent,
  shownValue,
} from "./advice.js";
import { button, byId, make } from "./dom.js";

const ENDINGS = {
  limit: " A browser has less memory than the lcis command may use, so try this with the command.",
  crash:
    " The file may have changed since it was chosen, or be too big, or the browser may be too old.",
};

function goTo(control) {
  control.closest("details")?.setAttribute("open", "");
  control.scrollIntoView({ block: "center" });
  control.focus();
}

/** A note has the command's own words. An error has to be acted on, so it names the control. */
function drawOption(option, { file, doubts }, isError) {
  const { flag, value, text } = option;
  const job = jobNamedBy(option);
  if (job !== undefined) {
    return make("a", { href: `#${job.id}` }, isError ? `“${job.title}”` : text);
  }
  const [control] = controlsFor(flag, file);
  if (control === undefined) {
    return isError && labelOfAbsent(flag) ? `“${labelOfAbsent(flag)}”` : text;
  }
  if (isError || doubts) control.classList.add("pointed");
  if (isError) control.closest("details")?.setAttribute("open", "");
  const name = `“${labelOf(control)}”`;
  const named = value === "" ? name : `${name} set to ${shownValue(control, value)}`;
  return button(isError ? named : text, () => goTo(controlsFor(flag, file)[0]), {
    className: "flag",
    title: `Go to ${name}`,
    "aria-label": `${named} (${text})`,
  });
}

function drawMessage(message, isError) {
  const { kind, text, file, doubts, parts = [text] } = message;
  const words = make(
    "p",
    isError ? { role: "alert" } : {},
    parts.map((part, p) => p % 2 === 0 ? part : drawOption(part, message, isError)),
    kind in ENDINGS && `.${ENDINGS[kind]}`,
  );
  const advice = isError || doubts ? drawAdvice(parts.filter((_, p) => p % 2 === 1), file) : [];
  return make(
    "div",
    { className: isError ? "error" : doubts ? "doubt" : "note" },
    words,
    advice.length > 0 && make("div", { className: "row" }, advice),
  );
}

/** Each message is as bridge.cpp sends it, or has only a text. The error may be null. */
export function showMessages(notes, error = null) {
  for (const control of document.querySelectorAll(".pointed")) control.classList.remove("pointed");
  const messages = notes.map((note) => drawMessage(note, false));
  if (error !== null) messages.push(drawMessage(error, true));
  for (const file of error?.kind === "layout error" ? document.querySelectorAll(".file") : []) {
    if (error.file === file.dataset.name) file.querySelector("details").open = true;
  }
  byId("messages").replaceChildren(...messages);
}
