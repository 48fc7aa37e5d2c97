// Turns a job's files and settings into a command line. The page runs the very words that it shows.
//
// A session is what the user has chosen for one job: { job, files, settings, isExample }. Each file
// has a name, a blob, the number of its slot, its settings, and how it was read.
import { make } from "./dom.js";
import { OPTIONS } from "./solver.js";

export const idOf = (control) => control.id ?? control.flag.slice(2);

/** The value of a control that gives its flag with an empty name, and so turns a search off. */
export const NO_COLUMN = "\t";

const optionsOf = ({ job, settings }) => OPTIONS[job.subcommand(settings)] ?? {};

/** Whether a control or a slot applies, for the job's settings and perhaps those of one file. */
export function applies(part, session, file) {
  if (part.flag && !(part.flag in optionsOf(session))) return false;
  return part.when === undefined || Boolean(part.when({ ...session.settings, ...file?.settings }));
}

/** The control with what the table of options says of it. An empty value stands for the default. */
function completed(control, session) {
  const option = optionsOf(session)[control.flag] ?? {};
  if (option.kind !== "choice" || control.gives) {
    return { hint: option.usual, kind: option.kind, ...control };
  }
  const choices = option.choices.map((name) => [
    name === option.usual ? "" : name,
    control.labels?.[name] ?? name,
  ]);
  if (option.usual === "") choices.unshift(["", control.empty ?? "As found"]);
  return { ...control, ...option, choices };
}

/** The controls that apply, ready to be drawn. */
export const offered = (controls, session, file) =>
  controls.filter((control) => applies(control, session, file))
    .map((control) => completed(control, session));

/** Its setting, unless the job would refuse that. */
export function valueOf(control, settings) {
  const value = settings[idOf(control)] ?? "";
  return control.choices?.every(([choice]) => choice !== value) ? "" : value;
}

export const filesIn = (session, slot) => session.files.filter((file) => file.slot === slot);

const pathOf = ({ name }) =>
  name.startsWith("-") || Object.hasOwn(OPTIONS, name) ? `./${name}` : name;

export const flagWith = (flag, value) =>
  value.startsWith("-") ? [`${flag}=${value}`] : [flag, value];

/** A flag is given once if all the files agree, and otherwise once for each. */
function wordsFor(declared, session, files = [undefined]) {
  const controls = declared.map((control) => completed(control, session));
  const values = controls.map((control) =>
    files.map((file) =>
      applies(control, session, file) && valueOf(control, (file ?? session).settings) || ""
    )
  );
  return controls.flatMap((control, c) => {
    if (control.gives) return values[c][0] ? [control.flag, control.gives] : [];
    const isNeeded = controls.some((other, later) =>
      later >= c && other.flag === control.flag && values[later].some(Boolean)
    );
    if (control.flag === "" || !isNeeded) return [];
    if (control.kind === "check") return [control.flag];
    const given = new Set(values[c]).size === 1 && !control.isForEach
      ? values[c].slice(0, 1)
      : values[c];
    return given.flatMap((value) =>
      flagWith(
        control.flag,
        value === NO_COLUMN ? "" : value || (control.isNeverEmpty ? control.usual : ""),
      )
    );
  });
}

export function wordsOf(session) {
  const { job } = session;
  const paths = job.slots.flatMap((slot, s) =>
    applies(slot, session)
      ? filesIn(session, s).flatMap((file) => [slot.flag ?? [], pathOf(file)].flat())
      : []
  );
  return [
    ...[job.subcommand(session.settings)].filter(Boolean),
    ...paths,
    ...wordsFor(job.fileControls, session, filesIn(session, 0)),
    ...wordsFor(job.controls, session),
    ...["--plot", "picture.svg"],
  ];
}

/** The command line that asks which job suits some files. */
export const wordsToSuggestJob = (files) => ["--suggest-job", ...files.map(pathOf)];

/** The command line that asks for a file's likeliest slot and columns. */
export const wordsToSuggestUse = (session, file) => [
  ...["--suggest-use", session.job.id],
  ...wordsToInspect(session, file).slice(1),
];

/** The command line that says how one file is read. */
export function wordsToInspect(session, file) {
  const ofLayout = (controls) => controls.filter((control) => control.changesLayout);
  return [
    ...["inspect", pathOf(file), "--format", "json"],
    ...wordsFor(ofLayout(session.job.fileControls), session, [file]),
    ...wordsFor(ofLayout(session.job.controls), session),
  ];
}

const quoted = (word) =>
  /^[\w.,:=+/@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** As a POSIX shell takes them. */
export const spelled = (words) => words.map(quoted).join(" ");

/** The same, in pieces that are not broken across lines. */
export const drawCommand = (words) => [
  "lcis",
  ...words.flatMap((word) => [" ", make("span", {}, quoted(word))]),
];
