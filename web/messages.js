// Notes and errors. A flag that one of them names becomes a button that leads to its control.
import { button, byId, make } from "./dom.js";

const JOB_BY_SUBCOMMAND = {
  clean: "clean",
  order: "order",
  moves: "order",
  blocks: "order",
  synteny: "synteny",
};
const ENDINGS = {
  limit: " A browser has less memory than the lcis command may use, so try this with the command.",
  crash:
    " The file may have changed since it was chosen, or be too big, or the browser may be too old.",
};

/** Where each file has a control for the flag, that of the file with this name. */
function controlFor(flag, file) {
  const all = [...byId("controls").querySelectorAll("[data-flag]")].filter(({ dataset }) =>
    dataset.flag === flag
  );
  return all.find((control) => control.closest(".file")?.dataset.name === file) ?? all[0];
}

function goTo(control) {
  control.closest("details")?.setAttribute("open", "");
  control.scrollIntoView({ block: "center" });
  control.focus();
}

function drawOption({ flag, value, text }, file, isError) {
  if (flag === "lcis ") {
    const job = JOB_BY_SUBCOMMAND[value];
    return typeof job === "string" ? make("a", { href: `#${job}` }, text) : text;
  }
  const control = controlFor(flag, file);
  if (control === undefined) return text;
  control.classList.add("pointed");
  if (isError) control.closest("details")?.setAttribute("open", "");
  const label = control.labels[0]?.textContent ??
    control.closest("section").querySelector("h2").textContent;
  return button(text, () => goTo(controlFor(flag, file)), {
    className: "flag",
    title: `Go to “${label}”`,
  });
}

function drawMessage({ kind, text, file, parts = [text] }, isError) {
  return make(
    "p",
    isError ? { className: "error", role: "alert" } : { className: "note" },
    parts.map((part, p) => p % 2 === 0 ? part : drawOption(part, file, isError)),
    kind in ENDINGS && `.${ENDINGS[kind]}`,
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
