// Turns a job's files and settings into a command line. The page runs the very words that it shows.
//
// A session is what the user has chosen for one job: { job, files, settings, isExample }. Each file
// has a name, a blob, the number of its slot, its own settings, and how it was read.
import { make } from "./dom.js";

const SUBCOMMANDS =
  /^(table|order|blocks|moves|clean|synteny|judge|verify|pairwise|inspect|paper-steps)$/;

export const idOf = (control) => control.id ?? control.flag.slice(2);

/** Whether a control or a slot applies, for the job's settings and perhaps those of one file. */
export function applies(part, session, file) {
  return part.when === undefined || Boolean(part.when({ ...session.settings, ...file?.settings }));
}

export const filesIn = (session, slot) => session.files.filter((file) => file.slot === slot);

const pathOf = ({ name }) => name.startsWith("-") || SUBCOMMANDS.test(name) ? `./${name}` : name;

export const flagWith = (flag, value) =>
  value.startsWith("-") ? [`${flag}=${value}`] : [flag, value];

/** A flag is given once if all the files agree, and otherwise once for each. */
function wordsFor(controls, session, files = [undefined]) {
  const values = controls.map((control) =>
    files.map((file) =>
      applies(control, session, file) && (file ?? session).settings[idOf(control)] || ""
    )
  );
  return controls.flatMap((control, c) => {
    const isNeeded = controls.some((other, later) =>
      later >= c && other.flag === control.flag && values[later].some(Boolean)
    );
    if (control.flag === "" || !isNeeded) return [];
    if (control.kind === "check") return [control.flag];
    const own = new Set(values[c]).size === 1 ? values[c].slice(0, 1) : values[c];
    return own.flatMap((value) => flagWith(control.flag, value || (control.usual ?? "")));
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

/** The command line that says how one file is read. */
export function wordsToInspect(session, file) {
  const ofLayout = (controls) => controls.filter((control) => control.changesLayout);
  return [
    ...["inspect", pathOf(file), "--format", "json"],
    ...wordsFor(ofLayout(session.job.fileControls), session, [file]),
    ...wordsFor(ofLayout(session.job.controls), session),
  ];
}

/** As a POSIX shell takes it, in pieces that are not broken across lines. */
export function drawCommand(words) {
  const quoted = (word) =>
    /^[\w.,:=+/@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ["lcis", ...words.flatMap((word) => [" ", make("span", {}, quoted(word))])];
}
