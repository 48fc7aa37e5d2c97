// Runs one command line at a time. It follows Emscripten's code, which defines createSolver.
const LARGE_MEMORY = 2 ** 28;
const MOST_TEXT = 2 ** 20;

const heldSizes = new Map(); // By the name of each file that the worker holds.
let solver;
let pieces;

function receive(kind, bytes) {
  if (kind in pieces) pieces[kind].push(bytes);
  else if (kind === "activity" || kind === "progress") postMessage({ kind, text: textOf([bytes]) });
  else postMessage({ kind, ...JSON.parse(textOf([bytes])) });
}

function textOf(parts) {
  const decoder = new TextDecoder();
  return parts.map((bytes) => decoder.decode(bytes, { stream: true })).join("");
}

/** `files` has only those that the worker does not hold yet. */
function run({ words, files, room = 0 }) {
  for (const { name, bytes } of files) {
    solver.FS.writeFile(name, new Uint8Array(bytes), { canOwn: true });
    heldSizes.set(name, bytes.byteLength);
  }
  pieces = { output: [], archive: [], summary: [], picture: [], tooltips: [] };
  solver._run_words(solver.stringToNewUTF8(words.join("\0")), words.length, room);
  const { output, archive } = pieces;
  const outputSize = output.reduce((sum, { length }) => sum + length, 0);
  const memory = [...heldSizes.values()].reduce((sum, size) => sum + size, solver.HEAPU8.length);
  postMessage({
    kind: "end",
    output,
    archive,
    text: outputSize <= MOST_TEXT ? textOf(output) : "",
    summary: JSON.parse(textOf(pieces.summary) || "{}"),
    picture: textOf(pieces.picture),
    tooltips: textOf(pieces.tooltips),
    isSpent: memory > LARGE_MEMORY, // Memory goes back to the system only when the worker ends.
  }, [...output, ...archive].map(({ buffer }) => buffer));
  pieces = null;
}

onmessage = async ({ data }) => {
  try {
    if (solver === undefined) {
      const instantiateWasm = (imports, done) =>
        done(new WebAssembly.Instance(data.module, imports));
      solver = await createSolver({ receive, instantiateWasm });
      solver.FS.mkdir("/files");
      solver.FS.chdir("/files");
    }
    run(data);
  } catch (error) {
    postMessage({ kind: "crash", text: String(error) });
  }
};
