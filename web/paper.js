// The paper's tab: its inputs, the student's own answer, and when the tracebacks may be seen.
import { drawCommand, flagWith } from "./command.js";
import { byId, make } from "./dom.js";
import { showTable } from "./paper_table.js";
import { showTraceback } from "./paper_tracebacks.js";
import { Cancelled, run } from "./solver.js";
import { stopPlaying } from "./stepper.js";

const INPUT_NAMES = ["x", "y"];
const inputNamed = (name) => byId(`paper-${name}`);

const typedInputs = () =>
  INPUT_NAMES.flatMap((name) => flagWith("--sequence", inputNamed(name).value));
/** This tab names the inputs X and Y, counts from 1, and has neither files nor flags. */
const inPaperTerms = (text) =>
  text.replaceAll(/-s \(input ([12])\)|input ([12])/g, (_, a, b) => "XY"[(a ?? b) - 1])
    .replace(/index (\d+) on line \d+/, (_, index) => `place ${Number(index) + 1}`)
    .replace(/^answer\.txt[:\d]* |[;,] [^;]*--[a-z].*/gs, "");

const wordsToVerify = () => ["verify", "--answer", "answer.txt", ...typedInputs()];

async function verdictOn(answer) {
  const { text, error } = await run(wordsToVerify(), [{
    name: "answer.txt",
    blob: new Blob([answer]),
  }]);
  return inPaperTerms(error?.text ?? text).trim();
}

async function takeSteps() {
  stopPlaying();
  byId("tracebacks").hidden = true;
  const { text, notes, error } = await run(["--paper-steps", ...typedInputs()], []);
  byId("paper-messages").replaceChildren(
    ...notes.map((note) => make("p", { className: "note" }, inPaperTerms(note.text))),
    ...[error].filter(Boolean).map(() =>
      make("p", { className: "error", role: "alert" }, inPaperTerms(error.text))
    ),
  );
  byId("paper-steps").hidden = byId("reveal").hidden = error !== null;
  if (error !== null) return;
  const trace = JSON.parse(text);
  showTable(trace);
  for (const method of ["next", "ours"]) {
    const values = trace[method].columns.map((j) => trace.y[j - 1]);
    showTraceback(trace, method, await verdictOn(`${values.length}\n${values.join(" ")}\n`));
  }
}

/** An answer of one line has only its values, which need brackets or their count. */
async function checkAnswer() {
  const answer = byId("answer").value.trim();
  const whole = /\n|^[[({]/.test(answer)
    ? answer
    : `${answer.split(/[\s,]+/).filter(Boolean).length}\n${answer}`;
  const verdict = answer === "" ? "" : await verdictOn(`${whole}\n`);
  // The verdict on a short answer ends in a longest one, which waits for the tracebacks.
  byId("verdict").textContent = byId("reveal").hidden
    ? verdict
    : verdict.replace(/(shorter than the longest, \d+):.*/, "$1");
  byId("verdict").className = verdict === ""
    ? ""
    : verdict.startsWith("accepted")
    ? "accepted"
    : "error";
  byId("reveal-checked").disabled = answer === "";
  byId("verify-command").replaceChildren(...drawCommand(wordsToVerify()));
}

let stepsAreFor = null;

async function refreshPaper() {
  const inputs = JSON.stringify(typedInputs());
  byId("paper").dataset.state = "busy";
  try {
    if (inputs !== stepsAreFor) {
      stepsAreFor = null;
      await takeSteps();
      stepsAreFor = inputs;
    }
    await checkAnswer();
    byId("paper").dataset.state = "done";
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
}

/** The page's address holds the inputs, so that it can be handed to someone else. */
function putInputsInAddress() {
  const query = new URLSearchParams(INPUT_NAMES.map((name) => [name, inputNamed(name).value]));
  history.replaceState(null, "", `#paper?${query}`);
  byId("paper-copied").textContent = "";
}

function inputsChanged() {
  putInputsInAddress();
  refreshPaper();
}

function setInputs(valuesOf) {
  for (const name of INPUT_NAMES) inputNamed(name).value = valuesOf(name);
  byId("answer").value = "";
  inputsChanged();
}

/** `query` is that of the page's address, and may hold inputs. */
export function openPaper(query) {
  for (const name of INPUT_NAMES) {
    if (query.has(name)) inputNamed(name).value = query.get(name);
  }
  return refreshPaper();
}

function revealTracebacks() {
  byId("reveal").hidden = true;
  byId("tracebacks").hidden = false;
  byId("tracebacks").focus();
  refreshPaper();
}

for (const name of INPUT_NAMES) inputNamed(name).oninput = inputsChanged;
byId("answer").oninput = refreshPaper;
for (const example of byId("paper").querySelectorAll("[data-x]")) {
  example.onclick = () => setInputs((name) => example.dataset[name]);
}
byId("paper-random").onclick = () =>
  setInputs(() => Array.from({ length: 7 }, () => 1 + Math.floor(6 * Math.random())).join(" "));
byId("paper-copy").onclick = async () => {
  putInputsInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("paper-copied").textContent = "The link is copied.";
  } catch {
    byId("paper-copied").textContent = `The link is ${location.href}`;
  }
};
byId("reveal-checked").onclick = byId("reveal-anyway").onclick = revealTracebacks;
