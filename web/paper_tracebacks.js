// Shows the steps of a traceback, which web/paper_tracebacks.cpp takes.
import { byId, make } from "./dom.js";
import { cell } from "./paper_table.js";
import { drawStepper } from "./stepper.js";

/** `classOf` gets each place, from 1. */
const lineOf = (name, texts, classOf) =>
  make("tr", {}, cell("th", name), texts.map((text, t) => cell("td", text, classOf(t + 1))));

const indexLine = (name, values) =>
  make(
    "tr",
    {},
    [name, ...values.map((_, t) => t + 1)].map((text) =>
      make("th", {}, make("small", {}, String(text)))
    ),
  );

/** At the last step, X shows how much of the answer it has in that order. */
function drawLines({ x, y }, { markedRows, taken, lines }, answerRows) {
  const among = (places, className) => (place) => places.includes(place) ? className : "";
  return [
    indexLine("i", x),
    lineOf("X", x, answerRows ? among(answerRows, "chosen") : among(markedRows, "current")),
    indexLine("j", y),
    lineOf("Y", y, among(taken, "chosen")),
    ...lines.map(({ name, cells, marked }) => lineOf(name, cells, among(marked, "current"))),
  ];
}

/** `method` is "next" or "ours". The verdict on its answer is shown at its last step. */
export function showTraceback(trace, method, verdict) {
  const { steps, rows, columns } = trace[method];
  const last = steps.length - 1;
  const table = make("table", { className: "grid" });
  const words = make("p", { "aria-live": "polite" });
  const values = columns.map((j) => trace.y[j - 1]).join(" ") || "nothing";
  const outcome = make(
    "div",
    {},
    make("p", {}, "It gives ", make("strong", {}, values), "."),
    make("p", { className: verdict.startsWith("accepted") ? "accepted" : "error" }, verdict),
  );
  const show = (number) => {
    const step = steps[number];
    table.replaceChildren(...drawLines(trace, step, number === last && rows));
    words.textContent = step.words;
    words.className = `step-words ${step.goesWrong ? "doubt" : "note"}`;
    outcome.hidden = number < last;
  };
  const stepper = drawStepper(`${method}-step`, last, show, [
    ["back", "Go back", (number) => number - 1],
    ["on", "Go on", (number) => number + 1],
    ["end", "Its answer", () => last],
  ]);
  byId(`traceback-${method}`).replaceChildren(
    make("div", { className: "row" }, stepper),
    words,
    make("div", { className: "scrolls", tabIndex: 0 }, table),
    outcome,
  );
}
