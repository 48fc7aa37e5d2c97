// What a job gave: its progress, its output and its command, and the buttons that save them.
import { drawCommand, filesIn, wordsOf } from "./command.js";
import { button, byId, counted, make, save } from "./dom.js";
import { showMessages } from "./messages.js";
import { showPicture } from "./picture.js";
import { Cancelled, run } from "./solver.js";

const SHOWN_BYTES = 20_000;
const MOST_HEADLINES = 1000;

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
  showHeadlines();
  showPicture("");
  byId("output-card").hidden = true;
}

export function showCommand(words) {
  byId("command-card").hidden = words === null;
  byId("command").replaceChildren(...drawCommand(words ?? []));
}

/** The width that a picture would have, in pixels: that of a card, without its edges. */
export const roomForPicture = () => byId("picture-room").clientWidth;

/** Rows of the input keep its encoding. Every other output is UTF-8. */
function decoderFor({ job, settings, files }) {
  const encoding = job.rowsSuffix?.(settings) && files[0].reading?.options?.encoding;
  try {
    return new TextDecoder(encoding || "utf-8");
  } catch {
    return new TextDecoder();
  }
}

function nameToSave(session) {
  const { job, settings } = session;
  const suffix = job.rowsSuffix?.(settings);
  if (suffix) {
    return filesIn(session, 0)[0].name.replace(/\.gz$/i, "").replace(/(\.[^.]+)?$/, `${suffix}$1`);
  }
  const ending = settings.format || (settings.per ? "csv" : "txt");
  return `${job.subcommand(settings) || "subsequence"}.${ending === "table" ? "tsv" : ending}`;
}

/** The job runs again if the file that is wanted is not the output that is shown. */
function saveButton(session, shown, { label, settings, dropsRows, exportsTo }) {
  const wanted = { ...session, settings: { ...session.settings, ...settings } };
  const words = [...wordsOf(wanted), ...exportsTo ? ["--export", exportsTo] : []];
  const isShown = JSON.stringify(words) === JSON.stringify(wordsOf(session));
  const loss = dropsRows && shown.summary.loss;
  const text = loss
    ? `${label}, without ${loss.dropped.toLocaleString("en")} of its ${counted(loss.rows, "row")}`
    : label;
  const saveIt = async (listen) => {
    const result = isShown ? shown : await run(words, session.files, listen);
    showMessages(result.notes, result.error);
    if (result.error !== null) return;
    if (exportsTo) save(result.archive, `${exportsTo}.zip`);
    else save(result.output, nameToSave(wanted));
  };
  const saver = button(text, () => watch(saveIt), { className: loss ? "loses" : "" });
  if (exportsTo) saver.dataset.flag = "--export";
  return saver;
}

function showHeadlines(headlines = []) {
  const lines = headlines.slice(0, MOST_HEADLINES).map(({ name, figure, details }) =>
    make("li", {}, make("strong", {}, `${name} ${figure}`), " ", details)
  );
  const more = headlines.length - lines.length;
  if (more > 0) lines.push(make("li", {}, `The saved output has ${counted(more, "more meter")}.`));
  byId("headlines").replaceChildren(...lines);
  byId("headlines").hidden = lines.length === 0;
}

export async function showResult(session, result) {
  showMessages(result.notes, result.error);
  if (result.error !== null) return clearResult();
  const { output, picture } = result;
  const decoder = decoderFor(session);
  showHeadlines(result.summary.headlines);
  showPicture(picture, result.tooltips);
  byId("save-picture").onclick = () => save(new Blob([picture]), "picture.svg");
  byId("saves").replaceChildren(
    ...session.job.saves.map((one) => saveButton(session, result, one)),
  );
  byId("saves").inert = false;
  byId("output-card").hidden = false;
  byId("output-cut").hidden = output.size <= SHOWN_BYTES;
  byId("output").textContent = decoder.decode(await output.slice(0, SHOWN_BYTES).arrayBuffer(), {
    stream: true,
  }).replaceAll(/\r(?!\n)/g, "\n");
}

byId("copy").onclick = () => {
  getSelection().selectAllChildren(byId("command"));
  navigator.clipboard?.writeText(byId("command").textContent).catch(() => {});
};
