// Runs one command line at a time. It follows Emscripten's own code, which defines createSolver.
const LARGE_MEMORY = 2 ** 28;
const MOST_TEXT = 2 ** 24;

let solver;
let pieces;

function receive(kind, bytes) {
  if (kind === "output") pieces.output.push(new Blob([bytes]));
  else if (kind in pieces) pieces[kind].push(bytes);
  else postMessage({ kind, text: new TextDecoder().decode(bytes) });
}

async function run({ words, files }) {
  const { FS } = solver;
  for (const { name, blob } of files) {
    FS.writeFile(name, new Uint8Array(await blob.arrayBuffer()), { canOwn: true });
  }
  pieces = { output: [], picture: [], targets: [] };
  solver._run_words(solver.stringToNewUTF8(words.join("\0")), words.length);
  for (const name of new Set(files.map((file) => file.name))) FS.unlink(name);
  const output = new Blob(pieces.output);
  postMessage({
    kind: "end",
    output,
    text: output.size <= MOST_TEXT ? await output.text() : "",
    picture: await new Blob(pieces.picture).text(),
    targets: await new Blob(pieces.targets).text(),
    // Memory goes back to the system only when the worker ends.
    isSpent: solver.HEAPU8.length > LARGE_MEMORY,
  });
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
