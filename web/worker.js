// Runs one command line at a time. It follows Emscripten's code, which defines createSolver.
const LARGE_MEMORY = 2 ** 28;
const MOST_TEXT = 2 ** 20;

const heldFiles = new Map(); // By name: the number of the blob whose bytes are held, and their size.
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

async function run({ words, files }) {
  for (const { name, blob, number } of files) {
    if (heldFiles.get(name)?.number === number) continue;
    solver.FS.writeFile(name, new Uint8Array(await blob.arrayBuffer()), { canOwn: true });
    heldFiles.set(name, { number, size: blob.size });
  }
  pieces = { output: [], picture: [], tooltips: [] };
  solver._run_words(solver.stringToNewUTF8(words.join("\0")), words.length);
  const output = new Blob(pieces.output);
  const memory = [...heldFiles.values()].reduce(
    (sum, { size }) => sum + size,
    solver.HEAPU8.length,
  );
  postMessage({
    kind: "end",
    output,
    text: output.size <= MOST_TEXT ? textOf(pieces.output) : "",
    picture: textOf(pieces.picture),
    tooltips: textOf(pieces.tooltips),
    isSpent: memory > LARGE_MEMORY, // Memory goes back to the system only when the worker ends.
  });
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
    await run(data);
  } catch (error) {
    postMessage({ kind: "crash", text: String(error) });
  }
};
