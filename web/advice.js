// The buttons that follow a message's advice, and the line that undoes it.
import { button, byId, make } from "./dom.js";
import { JOBS } from "./jobs.js";

const JOB_BY_SUBCOMMAND = { moves: "order", blocks: "order" };

let moveToJob;

/** `move(id)` gives the files to the job with that id, and gives a function that undoes that. */
export function moveFilesWith(move) {
  moveToJob = move;
}

/** The job that an option of a message names, if it names one that the page has. */
export function jobNamedBy({ flag, value }) {
  if (flag !== "lcis ") return undefined;
  return JOBS.find(({ id }) => id === (JOB_BY_SUBCOMMAND[value] ?? value));
}

/** The controls for a flag. Where each file has some, those of the file with this name. */
export function controlsFor(flag, file) {
  const all = [...byId("controls").querySelectorAll("[data-flag]")].filter(({ dataset }) =>
    dataset.flag === flag
  );
  const own = all.filter((control) => control.closest(".file")?.dataset.name === file);
  return own.length > 0 ? own : all;
}

export const labelOf = (control) =>
  control.labels[0]?.textContent ??
    control.closest("section").querySelector("h2").firstChild.textContent;

const shownJob = () =>
  JOBS.find(({ id }) => byId("tabs").querySelector('[aria-current="page"]').hash === `#${id}`);

/** The label that a flag's control has when it is shown, or nothing if the job has no such control. */
export function labelOfAbsent(flag) {
  const { fileControls, controls } = shownJob();
  return [...fileControls, ...controls].find((control) => control.flag === flag)?.label;
}

/** A value as its control shows it. */
export const shownValue = (control, value) =>
  `“${[...control.options ?? []].find((option) => option.value === value)?.text ?? value}”`;

/** As if the user had set it. */
function setControl(id, value) {
  const control = byId(id);
  if (control === null) return;
  if (control.type === "checkbox") control.checked = value;
  else control.value = value;
  if (control.options && control.value !== value) control.add(new Option(value, value, true, true));
  control.oninput();
}

/** Words for setting the option's control, and a function that does it. Null if there is nothing to set. */
function settingFor({ flag, value }, file) {
  const controls = controlsFor(flag, file).filter((control) => control.oninput);
  if (controls.length === 0) return null;
  const isBox = controls[0].type === "checkbox";
  if (isBox ? controls.length > 1 : value === "") return null;
  if (!isBox && controls.some((control) => control.value === value)) return null;
  // A column of groups is added to those that are chosen. Any other value replaces the old one.
  const first = flag === "--within" && controls.find((control) => control.value === "") ||
    controls[0];
  // Advice that names no file is for all of them.
  const chosen = controls.filter((control) => labelOf(control) === labelOf(first));
  const name = `“${labelOf(first)}”`;
  return {
    words: isBox
      ? `Turn ${first.checked ? "off" : "on"} ${name}`
      : `Set ${name} to ${shownValue(first, value)}`,
    follow() {
      const before = chosen.map((control) => [control.id, isBox ? control.checked : control.value]);
      for (const [id, old] of before) setControl(id, isBox ? !old : value);
      return () => before.forEach(([id, old]) => setControl(id, old));
    },
  };
}

function adviceFor(option, file) {
  const job = jobNamedBy(option);
  if (job === undefined) return settingFor(option, file);
  if (job !== shownJob()) {
    return { words: `Move the files to “${job.title}”`, follow: () => moveToJob(job.id) };
  }
  return settingFor({ flag: "", value: option.value }, file);
}

const followed = []; // The words and the undoing of each piece of advice, with the latest last.

function showFollowed() {
  const latest = followed.at(-1);
  byId("followed").hidden = latest === undefined;
  if (latest === undefined) return;
  const undo = button("Undo", () => {
    followed.pop().undo();
    showFollowed();
    (followed.length > 0 ? byId("undo") : byId("messages")).focus({ preventScroll: true });
  }, { id: "undo" });
  byId("followed").replaceChildren(make("span", {}, `Done: ${latest.words}.`), undo);
}

export function forgetAdvice() {
  followed.length = 0;
  showFollowed();
}

/** A button for each of a message's options that the page can set. */
export function drawAdvice(options, file) {
  const all = options.map((option) => adviceFor(option, file)).filter(Boolean);
  return [...new Map(all.map(({ words, follow }) => [words, follow]))].map(([words, follow]) =>
    button(words, () => {
      const undo = follow();
      followed.push({ words, undo });
      showFollowed();
      byId("undo").focus({ preventScroll: true });
    })
  );
}
