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

/** Where each file has a control for the flag, that of the file which the message is about. */
function controlFor(flag, message) {
  const all = [...byId("controls").querySelectorAll("[data-flag]")].filter(({ dataset }) =>
    dataset.flag === flag
  );
  return all.find((control) => message.startsWith(`${control.closest(".file")?.dataset.name}:`)) ??
    all[0];
}

function goTo(control) {
  control.closest("details")?.setAttribute("open", "");
  control.scrollIntoView({ block: "center" });
  control.focus();
}

function drawMessage(text, isError) {
  const parts = text.split(/(?<=^|[\s'(])(--[a-z-]+|lcis [a-z]+)/).map((part, p) => {
    if (p % 2 === 0) return part;
    const job = JOB_BY_SUBCOMMAND[part.slice("lcis ".length)];
    if (part.startsWith("lcis")) {
      return typeof job === "string" ? make("a", { href: `#${job}` }, part) : part;
    }
    const control = controlFor(part, text);
    if (control === undefined) return part;
    control.classList.add("pointed");
    if (isError) control.closest("details")?.setAttribute("open", "");
    const label = control.labels[0]?.textContent ??
      control.closest("section").querySelector("h2").textContent;
    return button(part, () => goTo(controlFor(part, text)), {
      className: "flag",
      title: `Go to “${label}”`,
    });
  });
  return make("p", isError ? { className: "error", role: "alert" } : { className: "note" }, parts);
}

/** The error is one that a run gave, or null. */
export function showMessages(notes, error = null) {
  for (const control of document.querySelectorAll(".pointed")) control.classList.remove("pointed");
  const messages = notes.map((note) => drawMessage(note, false));
  if (error !== null) {
    messages.push(
      drawMessage(error.text + (error.kind in ENDINGS ? `.${ENDINGS[error.kind]}` : ""), true),
    );
  }
  for (const file of error?.kind === "layout error" ? document.querySelectorAll(".file") : []) {
    if (error.text.startsWith(`${file.dataset.name}:`)) file.querySelector("details").open = true;
  }
  byId("messages").replaceChildren(...messages);
}
