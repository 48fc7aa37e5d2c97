// A job's files: taking them in, finding how each is read, and showing that with its controls.
import {
  applies,
  filesIn,
  idOf,
  offered,
  spelled,
  wordsToInspect,
  wordsToSuggestJob,
  wordsToSuggestUse,
} from "./command.js";
import { drawControls } from "./controls.js";
import { button, byId, counted, make, packed } from "./dom.js";
import { run } from "./solver.js";

// A file is held two or three times, and WebAssembly addresses no more than 4 GB.
const MOST_BYTES = 500e6;
const LARGE_BYTES = 1e6;

let filesMade = 0;

function newFile(name, blob, slot, settings = null) {
  return {
    id: `file${++filesMade}`,
    name,
    blob,
    slot,
    settings: { ...settings },
    isNew: settings === null,
  };
}

export function loadExample(session) {
  session.files = session.job.example.files.map(({ name, slot = 0, settings = {} }) =>
    newFile(name, new Blob([packed.examples[name]]), slot, settings)
  );
  session.settings = {};
  session.isExample = true;
  session.choice = undefined;
}

function unusedName(files, given) {
  const name = /^\.{0,2}$/.test(given) ? "file" : given.replaceAll(/[/\0]/g, "_");
  let unused = name;
  for (let copy = 2; files.some((file) => file.name === unused); copy++) {
    unused = name.replace(/^.[^.]*/su, (stem) => `${stem}-${copy}`);
  }
  return unused;
}

/** Gives the job that suits some files, as in suggest.hpp, or nothing if they cannot be read. */
export async function suggestJob(given, listen) {
  if (given.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES) return undefined;
  const files = [];
  for (const blob of given) files.push({ name: unusedName(files, blob.name), blob });
  const { text, error } = await run(wordsToSuggestJob(files), files, listen);
  return error === null ? JSON.parse(text) : undefined;
}

/**
 * The user's first file replaces the example. Without a chosen slot, a file gets its own once it has
 * been looked at. Gives the reasons why any were refused.
 */
export function addFiles(session, files, chosenSlot) {
  const { slots } = session.job;
  const refusals = [];
  let isFilled = false;
  const slot = chosenSlot ?? 0;
  for (const file of files) {
    const kept = session.isExample
      ? []
      : session.files.filter((old) => slots[slot].most !== 1 || old.slot !== slot);
    if (kept.reduce((sum, { blob }) => sum + blob.size, file.size) > MOST_BYTES) {
      refusals.push(
        `${file.name} has ${Math.round(file.size / 1e6)} MB, which is too big: the page takes ` +
          `${MOST_BYTES / 1e6} MB of files in all. The lcis command has no such limit.`,
      );
    } else if (slots[slot].most === 1 && isFilled) {
      refusals.push(`${file.name} was left out, since one file is taken at a time.`);
    } else {
      Object.assign(session, { files: kept, isExample: false });
      const added = newFile(unusedName(kept, file.name), file, slot);
      session.files.push({ ...added, needsSlot: chosenSlot === undefined });
      isFilled = true;
    }
  }
  return refusals;
}

export const columnsOf = (file) => file?.reading?.columnsIfTable ?? file?.reading?.columns ?? [];

/** Of a large file it looks only at the start. The job itself reads all of it, and has its notes. */
async function readingOf(file, words, listen) {
  const isLarge = file.blob.size > LARGE_BYTES && !file.settings.lines && !file.settings.header;
  const { text, error } = await run(
    isLarge ? [...words, "--lines", ":5000"] : words,
    [file],
    listen,
  );
  if (error !== null) return { refusal: error.text };
  const { form, columns, options, ...findings } = JSON.parse(text);
  if (!isLarge) return { form, columns, options, ...findings };
  options.lines = `${parseInt(options.lines)}:`;
  const flags = spelled(Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]));
  const notes = ["This was found from the first 5,000 lines."];
  return { form, columns, options, flags, notes };
}

/**
 * Lines such as "1,10" are a list until a column is chosen, and then a table. So that one can be
 * chosen, such a list has the columns of that table.
 */
async function readingWithColumns(file, words, namesColumn, listen) {
  const reading = await readingOf(file, words, listen);
  if (reading.form === "table" || reading.form === "records") return reading;
  const table = await readingOf(file, [...words, "--column", "1"], listen);
  if ((table.columns?.length ?? 0) < 2) return reading;
  return namesColumn ? table : { ...reading, columnsIfTable: table.columns };
}

async function takeSuggestions(session, file, listen) {
  const { text, error } = await run(wordsToSuggestUse(session, file), [file], listen);
  if (error !== null) return;
  const { slot, columns } = JSON.parse(text);
  const { slots, fileControls } = session.job;
  if (file.needsSlot) file.slot = slots.findIndex(({ flag = "" }) => flag === slot);
  file.needsSlot = false;
  const unset = new Set(fileControls);
  for (const { flag, value } of columns) {
    const control = [...unset].find((control) => control.flag === flag);
    unset.delete(control);
    file.settings[idOf(control)] ??= value;
  }
  // If it had none, a correction of how the file is read may yet bring columns to light.
  file.isNew = columns.length === 0;
}

/** Finds how each file is read, unless that is known, and the likeliest use of new ones. */
export async function inspectFiles(session, listen) {
  for (const file of session.files) {
    const words = wordsToInspect(session, file);
    const namesColumn = () => Boolean(file.settings.column || file.settings.id);
    const question = () => JSON.stringify([words, namesColumn()]);
    if (file.inspectedBy === question()) continue;
    if (file.isNew) await takeSuggestions(session, file, listen);
    file.reading = await readingWithColumns(file, words, namesColumn(), listen);
    file.inspectedBy = question();
  }
}

function describeReading({ reading }) {
  if (reading === undefined) return "Not read yet";
  if (reading.form === undefined) return "Could not be read";
  if (reading.form === "list") return "Read as a list";
  return `Read as ${reading.form === "table" ? "a table" : "JSON records"} of ${
    counted(reading.columns.length, "column")
  }`;
}

function drawReading({ reading }) {
  if (reading === undefined) return [];
  const rows = (reading.columns ?? []).map(({ name, type, first }, c) =>
    make(
      "tr",
      {},
      [name || String(c + 1), type, first.join(", ")].map((text) => make("td", {}, text)),
    )
  );
  const heading = make(
    "tr",
    {},
    ["Column", "Type", "First values"].map((text) => make("th", {}, text)),
  );
  return [
    rows.length > 0 &&
    make("div", { className: "scrolls", tabIndex: 0 }, make("table", {}, heading, rows)),
    Boolean(reading.flags) && make("p", {}, make("code", {}, reading.flags)),
    ...[...reading.notes ?? [], reading.refusal].filter(Boolean).map((text) => make("p", {}, text)),
  ];
}

function drawFile(session, file, changed) {
  const { job, files } = session;
  const columns = columnsOf(file);
  const hasColumns = columns.length > 1 || file.reading?.form === "records";
  const controls = offered(job.fileControls, session, file).filter((control) =>
    file.slot === 0 &&
    (control.kind !== "column" || hasColumns || file.settings[idOf(control)])
  );
  const where = { settings: file.settings, columns, prefix: file.id, changed };
  const action = (text, change) =>
    button(text, () => {
      change(files.indexOf(file));
      changed(false);
      // The button may be gone, with its file or with its reason.
      if (document.activeElement !== document.body) return;
      (byId(`${file.id}-summary`) ?? byId(`slot${file.slot}-choose`)).focus();
    }, {
      id: `${file.id}-${text.replaceAll(" ", "-")}`,
      className: "small",
      "aria-label": `${text}: ${file.name}`,
    });
  const earlier = filesIn(session, file.slot).findLast((other) =>
    files.indexOf(other) < files.indexOf(file)
  );
  const copy = () => ({ ...file, id: `file${++filesMade}`, settings: { ...file.settings } });
  return make(
    "div",
    { className: "file", "data-name": file.name },
    make(
      "div",
      { className: "row" },
      make("h3", {}, file.name),
      earlier !== undefined &&
        action("Move up", (at) => files.splice(files.indexOf(earlier), 0, ...files.splice(at, 1))),
      Boolean(job.slots[file.slot].mayRepeat) && hasColumns &&
        action("Use again", (at) => files.splice(at + 1, 0, copy())),
      action("Remove", (at) => files.splice(at, 1)),
    ),
    drawControls(controls.filter((control) => !control.more), where),
    make(
      "details",
      { id: `${file.id}-reading` },
      make("summary", { id: `${file.id}-summary` }, describeReading(file)),
      drawReading(file),
      drawControls(controls.filter((control) => control.more), where),
    ),
  );
}

/** `take(files, slot)` gets the files that are chosen, and `askForText(slot)` asks for pasted ones. */
export function drawSlots(session, { changed, take, askForText }) {
  return session.job.slots.flatMap((slot, s) => {
    if (!applies(slot, session)) return [];
    const chooser = make("input", {
      type: "file",
      id: `slot${s}-files`,
      multiple: slot.most !== 1,
      hidden: true,
    });
    chooser.onchange = () => take([...chooser.files], s);
    const choose = button(
      slot.most === 1 ? "Choose a file" : "Choose files",
      () => chooser.click(),
      { id: `slot${s}-choose` },
    );
    choose.dataset.flag = slot.flag ?? "";
    const paste = button("Paste text", () => askForText(s), { id: `slot${s}-paste` });
    return make(
      "section",
      { className: "card", "data-slot": s },
      make("h2", {}, slot.label, slot.least === 0 && make("small", {}, " (optional)")),
      filesIn(session, s).map((file) => drawFile(session, file, changed)),
      make(
        "div",
        { className: "row drop" },
        chooser,
        choose,
        paste,
        make("span", {}, "or drop here"),
      ),
    );
  });
}
