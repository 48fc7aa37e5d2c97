// What a job gave: its progress, its output and its command, and the buttons that save them.
import { drawCommand, filesIn, wordsOf } from "./command.js";
import { button, byId, save } from "./dom.js";
import { showMessages } from "./messages.js";
import { showPicture } from "./picture.js";
import { Cancelled, run } from "./solver.js";

const SHOWN_BYTES = 20_000;

let watches = 0;

/** Shows the progress of work(listen), which may be cancelled. */
export async function watch(work) {
  const number = ++watches;
  const notes = [];
  const show = (state, words) => {
    byId("result").dataset.state = state;
    byId("status").textContent = words;
    byId("progress").removeAttribute("value");
  };
  show("busy", "Working");
  try {
    await work((message) => {
      const { kind, text } = message;
      if (kind === "activity") show("busy", text[0].toUpperCase() + text.slice(1));
      if (kind === "progress" && Number(text) > 0) byId("progress").value = Number(text);
      if (kind !== "note") return;
      notes.push(message);
      showMessages(notes);
    });
    if (number === watches) show("done", "");
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    if (number !== watches) return;
    clearResult();
    show("cancelled", "The work was cancelled.");
  }
}

export function clearResult() {
  showPicture("");
  byId("output-card").hidden = true;
}

export function showCommand(words) {
  byId("command-card").hidden = words === null;
  byId("command").replaceChildren(...drawCommand(words ?? []));
}

/** A cleaned file keeps its encoding. Every other output is UTF-8. */
function decoderFor(session) {
  const encoding = session.job.id === "clean" && session.files[0].reading?.options?.encoding;
  try {
    return new TextDecoder(encoding || "utf-8");
  } catch {
    return new TextDecoder();
  }
}

function nameToSave(session, suffix) {
  if (suffix === undefined) {
    return `${session.job.subcommand(session.settings) || "subsequence"}.${
      session.settings.format || "txt"
    }`;
  }
  return filesIn(session, 0)[0].name.replace(/\.gz$/i, "").replace(/(\.[^.]+)?$/, `${suffix}$1`);
}

/** The job runs again if the file that is wanted is not the output that is shown. */
function saveButton(session, shown, { label, settings, suffix }) {
  const wanted = { ...session, settings: { ...session.settings, ...settings } };
  const words = wordsOf(wanted);
  const isShown = JSON.stringify(words) === JSON.stringify(wordsOf(session));
  return button(label, () =>
    watch(async (listen) => {
      const { output, notes, error } = isShown ? shown : await run(words, session.files, listen);
      showMessages(notes, error);
      if (error === null) save(output, nameToSave(wanted, suffix));
    }));
}

export async function showResult(session, result) {
  showMessages(result.notes, result.error);
  if (result.error !== null) return clearResult();
  const { output, picture } = result;
  const decoder = decoderFor(session);
  showPicture(picture, result.tooltips);
  byId("save-picture").onclick = () => save(new Blob([picture]), "picture.svg");
  byId("saves").replaceChildren(
    ...session.job.saves.map((one) => saveButton(session, result, one)),
  );
  byId("output-card").hidden = false;
  byId("output-cut").hidden = output.size <= SHOWN_BYTES;
  byId("output").textContent = decoder.decode(await output.slice(0, SHOWN_BYTES).arrayBuffer(), {
    stream: true,
  });
}

byId("copy").onclick = () => {
  getSelection().selectAllChildren(byId("command"));
  navigator.clipboard?.writeText(byId("command").textContent).catch(() => {});
};
