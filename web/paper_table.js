// Shows the steps of Algorithm 2, which web/paper_steps.cpp takes.
import { byId, make } from "./dom.js";
import { drawStepper } from "./stepper.js";

const subscript = (number) => String(number).replaceAll(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
export const cell = (tag, text, className = "") => make(tag, { className }, String(text));

function sentenceFor(trace, { i, j, event, row }) {
  const [x, y] = [`x${subscript(i)} = ${trace.x[i - 1]}`, `y${subscript(j)} = ${trace.y[j - 1]}`];
  const start = j === 1 ? `Row ${i} begins, so L(0) is set to 0. ` : "";
  return start + {
    match: `${x} equals ${y}, so L(${j}) becomes 1 + L(0) = ${row[j]}.`,
    raise: `${x} is above ${y}, so it could follow the subsequence that ends there. ` +
      `L(0) rises to L(${j}) = ${row[0]}.`,
    lower: `${x} is above ${y}, but L(${j}) = ${row[j]} is no more than L(0) = ${row[0]}, ` +
      "so nothing changes.",
    higher: `${x} is below ${y}, so nothing changes.`,
  }[event];
}

/** The same step as Theorem 1 has it. */
function formulaFor({ i, j, event, row, source }) {
  if (event !== "match") {
    const theta = event === "raise" ? "becomes" : "stays";
    return `f(${i}, ${j}) = f(${i - 1}, ${j}) = ${row[j]}, and θ ${theta} ${row[0]}.`;
  }
  if (source === 0) {
    return `f(${i}, ${j}) = 1 + θ = 1, since no lower value on the left has a length.`;
  }
  return `f(${i}, ${j}) = 1 + θ = 1 + f(${i - 1}, ${source}) = ${row[j]}.`;
}

function drawTable({ x, y, steps }, done, step) {
  const readClass = (i, j) => i === step.i - 1 && step.reads.includes(j) ? "read" : "";
  const entryAt = (i, j) => {
    if (i === 0) return cell("th", 0, `entry ${readClass(i, j)}`);
    const number = (i - 1) * y.length + j;
    if (number > done) return cell("td", "");
    const { event, row } = steps[number - 1];
    const own = number === done ? "current" : event === "match" ? "match" : "";
    return cell("td", row[j], `${own} ${readClass(i, j)}`);
  };
  const heading = (index, number, words, isCurrent) =>
    make(
      "th",
      { className: isCurrent ? "current" : "" },
      make("small", {}, `${index} = ${number}`),
      words,
    );
  const line = (i) =>
    make(
      "tr",
      {},
      heading("i", i, i === 0 ? "" : `x${subscript(i)} = ${x[i - 1]}`, i > 0 && i === step.i),
      y.map((_, j) => entryAt(i, j + 1)),
    );
  return [
    make(
      "tr",
      {},
      cell("th", "f(i, j)"),
      y.map((value, j) => heading("j", j + 1, `y${subscript(j + 1)} = ${value}`, j + 1 === step.j)),
    ),
    line(0),
    ...x.map((_, i) => line(i + 1)),
  ];
}

/** The steps of a path from the step's cell to a column of the row above. It ends beside the digit. */
function arrowTo({ i, j }, column) {
  const { rows } = byId("step-table");
  const frame = byId("step-figure").getBoundingClientRect();
  const centreOf = (entry) => {
    const { x, y, width, height } = entry.getBoundingClientRect();
    return [x + width / 2 - frame.x, y + height / 2 - frame.y];
  };
  const [fromX, fromY] = centreOf(rows[i + 1].cells[j]);
  const [toX, toY] = centreOf(rows[i].cells[column]);
  const side = column === j ? 0 : 6;
  const [x0, y0, x1, y1] = [fromX - side, fromY - 10, toX + side, toY + 9];
  const angle = Math.atan2(y0 - y1, x0 - x1);
  const barb = (turn) => `${x1 + 7 * Math.cos(angle + turn)} ${y1 + 7 * Math.sin(angle + turn)}`;
  return `M${x0} ${y0}L${x1} ${y1}M${barb(0.45)}L${x1} ${y1}L${barb(-0.45)}`;
}

function showStep(trace, done) {
  const { y, steps } = trace;
  const step = steps[done - 1] ?? { i: 0, j: 0, row: Array(y.length + 1).fill(0), reads: [] };
  const isLast = done === steps.length;
  byId("step-words").textContent = done === 0
    ? "L starts as zeros, which are row 0 of f. After row i, each L(j) will be f(i, j)."
    : sentenceFor(trace, step) +
      (isLast
        ? ` That was the last step. The largest entry, ${Math.max(...step.row)}, is the length.`
        : "");
  byId("step-formula").textContent = done === 0 ? "" : formulaFor(step);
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
      step.row.map((_, j) =>
        cell("th", j === 0 ? "θ = L(0)" : `L(${j})`, j > 0 && j === step.j ? "current" : "")
      ),
    ),
    make("tr", {}, step.row.map((length, j) => cell("td", length, j === changed ? "chosen" : ""))),
  );
  byId("step-table").replaceChildren(...drawTable(trace, done, step));
  const arrows = (columns) => columns.map((column) => arrowTo(step, column)).join("");
  const best = step.event === "match" ? step.source : step.j;
  byId("step-arrows").setAttribute("d", arrows(step.reads.filter((column) => column !== best)));
  byId("step-best-arrow").setAttribute("d", arrows(step.reads.filter((column) => column === best)));
}

export function showTable(trace) {
  const [width, last] = [trace.y.length, trace.steps.length];
  byId("step-buttons").replaceChildren(
    ...drawStepper("step", last, (done) => showStep(trace, done), [
      ["start", "Start", () => 0],
      ["back", "Back", (done) => done - 1],
      ["on", "Next step", (done) => done + 1],
      ["row-end", "Finish the row", (done) => done - done % width + width],
      ["end", "End", () => last],
    ]),
  );
}
