// The paper, step by step. web/paper_steps.cpp takes the steps, and this file only shows them.
import { drawCommand, flagWith } from "./command.js";
import { byId, make } from "./dom.js";
import { Cancelled, run } from "./solver.js";

const slider = byId("step");
let trace = null;

const typedInputs = () =>
  ["x", "y"].flatMap((name) => flagWith("--sequence", byId(`paper-${name}`).value));
const withInputNames = (text) =>
  text.replaceAll(/-s \(input ([12])\)|input ([12])/g, (_, a, b) => "XY"[(a ?? b) - 1]);

function sentenceFor({ i, j, event, row }) {
  const [x, y] = [`x${subscript(i)} = ${trace.x[i - 1]}`, `y${subscript(j)} = ${trace.y[j - 1]}`];
  const start = j === 1 ? `Row ${i} begins, so L(0) is set to 0. ` : "";
  return start + {
    match: `${x} equals ${y}, so L(${j}) becomes 1 + L(0) = ${row[j]}.`,
    raise:
      `${x} is above ${y}, so it could follow the subsequence that ends there. L(0) rises to L(${j}) = ${
        row[0]
      }.`,
    lower: `${x} is above ${y}, but L(${j}) = ${row[j]} is no more than L(0) = ${
      row[0]
    }, so nothing changes.`,
    higher: `${x} is below ${y}, so nothing changes.`,
  }[event];
}

const subscript = (number) => String(number).replaceAll(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
const cell = (tag, text, className = "") => make(tag, { className }, String(text));

function showStep() {
  const { x, y, steps } = trace;
  const done = Number(slider.value);
  const step = steps[done - 1] ?? { i: 0, j: 0, row: Array(y.length + 1).fill(0) };
  const isLast = done === steps.length;
  byId("step-words").textContent = done === 0
    ? "L starts as zeros. L(j) will be the length of the longest answer so far that ends at the j-th value of Y."
    : sentenceFor(step) +
      (isLast
        ? ` That was the last step. The largest entry, ${Math.max(...step.row)}, is the length.`
        : "");
  byId("step-count").textContent = `Step ${done} of ${steps.length}`;
  for (const line of byId("algorithm").children) {
    const events = line.dataset.events?.split(" ") ?? [];
    line.classList.toggle(
      "current",
      events.includes(step.event) || (isLast && events.includes("end")),
    );
  }
  const changed = { match: step.j, raise: 0 }[step.event];
  byId("step-row").replaceChildren(
    make(
      "tr",
      {},
      step.row.map((_, j) => cell("th", `L(${j})`, j > 0 && j === step.j ? "current" : "")),
    ),
    make("tr", {}, step.row.map((length, j) => cell("td", length, j === changed ? "chosen" : ""))),
  );
  const entryAt = (i, j) => {
    const number = i * y.length + j;
    const className = number === done - 1
      ? "current"
      : steps[number].event === "match"
      ? "match"
      : "";
    return number < done ? cell("td", steps[number].row[j + 1], className) : cell("td", "");
  };
  byId("step-table").replaceChildren(
    make(
      "tr",
      {},
      cell("th", "X \\ Y"),
      y.map((value, j) => cell("th", value, j + 1 === step.j ? "current" : "")),
    ),
    ...x.map((value, i) =>
      make(
        "tr",
        {},
        cell("th", value, i + 1 === step.i ? "current" : ""),
        y.map((_, j) => entryAt(i, j)),
      )
    ),
  );
}

function showTraceback(id, [inX, inY], verdict) {
  const line = (name, values, chosen) =>
    make(
      "tr",
      {},
      cell("th", name),
      values.map((value, t) => cell("td", value, chosen.includes(t) ? "chosen" : "")),
    );
  const isRight = verdict.startsWith("accepted");
  byId(id).replaceChildren(
    make(
      "div",
      { className: "scrolls", tabIndex: 0 },
      make(
        "table",
        { className: "grid" },
        line("X", trace.x, inX),
        line("Y", trace.y, inY),
        line("L", trace.steps.at(-1).row.slice(1), []),
      ),
    ),
    make(
      "p",
      {},
      "It gives ",
      make("strong", {}, inY.map((j) => trace.y[j]).join(" ") || "nothing"),
      ".",
    ),
    make("p", { className: isRight ? "accepted" : "error" }, verdict),
  );
}

const wordsToVerify = () => ["verify", "--answer", "answer.txt", ...typedInputs()];

async function verdictOn(answer) {
  const { text, error } = await run(wordsToVerify(), [{
    name: "answer.txt",
    blob: new Blob([answer]),
  }]);
  return withInputNames(error?.text ?? text).trim();
}

async function takeSteps() {
  const { text, notes, error } = await run(["paper-steps", ...typedInputs()], []);
  byId("paper-messages").replaceChildren(
    ...notes.map((note) => make("p", { className: "note" }, withInputNames(note.text))),
    ...[error].filter(Boolean).map(() =>
      make("p", { className: "error", role: "alert" }, withInputNames(error.text))
    ),
  );
  byId("paper-steps").hidden = error !== null;
  if (error !== null) return;
  trace = JSON.parse(text);
  Object.assign(slider, { max: trace.steps.length, value: 0 });
  showStep();
  for (const method of ["next", "ours"]) {
    const values = trace[method][1].map((j) => trace.y[j]);
    showTraceback(
      `traceback-${method}`,
      trace[method],
      await verdictOn(`${values.length}\n${values.join(" ")}\n`),
    );
  }
}

/** An answer of one line has only its values, which need brackets or their count. */
async function checkAnswer() {
  const answer = byId("answer").value.trim();
  const whole = /\n|^[[({]/.test(answer)
    ? answer
    : `${answer.split(/[\s,]+/).filter(Boolean).length}\n${answer}`;
  const verdict = answer === "" ? "" : await verdictOn(`${whole}\n`);
  byId("verdict").textContent = verdict;
  byId("verdict").className = verdict === ""
    ? ""
    : verdict.startsWith("accepted")
    ? "accepted"
    : "error";
  byId("verify-command").replaceChildren(...drawCommand(wordsToVerify()));
}

let stepsAreFor = null;

export async function refreshPaper() {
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

for (const id of ["paper-x", "paper-y", "answer"]) byId(id).oninput = refreshPaper;
for (const example of byId("paper").querySelectorAll("[data-x]")) {
  example.onclick = () => {
    byId("paper-x").value = example.dataset.x;
    byId("paper-y").value = example.dataset.y;
    refreshPaper();
  };
}
slider.oninput = showStep;
const STEP_AFTER = {
  "step-start": () => 0,
  "step-back": (done) => done - 1,
  "step-on": (done) => done + 1,
  "step-row-end": (done) => done - done % trace.y.length + trace.y.length,
  "step-end": () => trace.steps.length,
};
for (const [id, after] of Object.entries(STEP_AFTER)) {
  byId(id).onclick = () => {
    slider.value = after(Number(slider.value));
    showStep();
  };
}
