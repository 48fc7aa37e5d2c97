// Runs command lines in a worker, so that the page stays responsive and work can be cancelled.
import { packed } from "./dom.js";

export class Cancelled extends Error {}

async function compileSolver() {
  const text = atob(packed.solver);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compileSolver();
const workerAddress = URL.createObjectURL(new Blob([packed.worker], { type: "text/javascript" }));
let worker = new Worker(workerAddress);
let heldBlobs = new Map(); // By name, the files whose bytes the worker has.
let rejectRun = null;

// A page on file:// shares no memory with its worker, so ending the worker is the only way to stop it.
function replaceWorker() {
  worker.onmessage = null;
  worker.terminate();
  worker = new Worker(workerAddress);
  heldBlobs = new Map();
}

/**
 * Reads the files that a worker lacks. The page does that, since in WebKit a worker cannot read a
 * blob if the page was opened from a disk.
 */
function readLacking(files, held) {
  const blobs = new Map(files.map(({ name, blob }) => [name, blob]));
  return Promise.all(
    [...blobs].filter(([name, blob]) => held.get(name) !== blob)
      .map(async ([name, blob]) => ({ name, bytes: await blob.arrayBuffer() })),
  );
}

/** The bytes are handed over, and not copied. */
function post(target, message) {
  target.postMessage(message, message.files.map(({ bytes }) => bytes));
}

/** Makes the run that is under way, if there is one, throw Cancelled. */
export function cancel() {
  if (rejectRun === null) return;
  replaceWorker();
  rejectRun(new Cancelled());
  rejectRun = null;
}

/**
 * Cancels any other run, and runs the words of a command line on files that have a name and a blob.
 * Gives the output as a blob and, unless it is long, as text; the exported files as an archive; a
 * summary; the picture and its tooltips; the notes; and an error or null. `listen` gets each note,
 * activity and fraction of progress as it comes. `room` is the width that a picture may take.
 */
export function run(words, files, listen = () => {}, room = 0) {
  cancel();
  return new Promise((resolve, reject) => {
    rejectRun = reject;
    const current = worker;
    const result = { summary: {}, text: "", picture: "", notes: [], error: null };
    const take = (message) => {
      if (message.kind === "note") result.notes.push(message);
      if (["note", "activity", "progress"].includes(message.kind)) return listen(message);
      if (message.kind !== "end") result.error = message;
      if (message.kind !== "end" && message.kind !== "crash") return;
      rejectRun = null;
      if (message.kind === "crash" || message.isSpent) replaceWorker();
      const [output, archive] = [new Blob(message.output), new Blob(message.archive)];
      resolve({ ...result, ...message, output, archive });
    };
    current.onmessage = ({ data }) => take(data);
    current.onerror = ({ message }) => current === worker && take({ kind: "crash", text: message });
    Promise.all([compiled, readLacking(files, heldBlobs)]).then(([module, lacking]) => {
      if (current !== worker) return;
      post(worker, { module, words, room, files: lacking });
      for (const { name, blob } of files) heldBlobs.set(name, blob);
    }).catch((error) => current === worker && take({ kind: "crash", text: String(error) }));
  });
}

/** By subcommand and flag, what the command's table says of each option. */
export const OPTIONS = JSON.parse((await run(["--options"], [])).text || "{}");

/**
 * A browser optimizes a function only once it has been busy, and a call that is under way does not
 * gain from that. So a spare worker takes middling inputs through the usual loops. A first job on a
 * million values is then about 1.3 times as fast.
 */
export async function warmUp() {
  const file = (name, line) => {
    const lines = Array.from({ length: 60_000 }, (_, i) => line(i));
    return { name, bytes: new TextEncoder().encode(lines.join("\n")).buffer };
  };
  const files = [
    file("x", (i) => i + i * 7919 % 1009),
    file("y", (i) => i + i * 104_729 % 1009),
    file("table", (i) => `a,${i % 97 === 0 ? 0 : i / 4}`),
  ];
  const jobs = [["x", "y"], ["clean", "table", "--column", "2"]];
  const module = await compiled;
  const spare = new Worker(workerAddress);
  const next = () => {
    if (jobs.length === 0) return spare.terminate();
    post(spare, {
      module,
      files: files.splice(0),
      words: [...jobs.shift(), "--plot", "picture.svg"],
    });
  };
  spare.onmessage = ({ data }) => ["end", "crash"].includes(data.kind) && next();
  next();
}
