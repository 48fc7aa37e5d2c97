// Shows a job's picture. It can be zoomed and moved, and it names what is pointed at.
import { byId, make } from "./dom.js";

const MOST_ZOOM = 64;
const NEAR_PIXELS = 14;
const frame = byId("picture");
const tester = make("canvas").getContext("2d");
const pointers = new Map();

let svg, strokes, highlight, tooltips, whole, view;
let current = -1;
let faultCount = 0;

function setView(x, y, width) {
  const height = width * whole.height / whole.width;
  const clamp = (value, most) => Math.min(Math.max(value, 0), most);
  view = { x: clamp(x, whole.width - width), y: clamp(y, whole.height - height), width, height };
  svg.setAttribute("viewBox", `${view.x} ${view.y} ${width} ${height}`);
  // Marks grow more slowly than the distances between them, so that they come apart.
  const thinning = (width / whole.width) ** 0.6;
  for (const [path, thickness] of strokes) path.setAttribute("stroke-width", thickness * thinning);
  frame.classList.toggle("zoomed", width < whole.width);
  byId("zoom").textContent = `${Math.round(100 * whole.width / width)}%`;
}

/** The point `about` stays where it is on the screen. */
function zoom(
  factor,
  about = tooltips[current] ?? { x: view.x + view.width / 2, y: view.y + view.height / 2 },
) {
  const width = Math.min(Math.max(view.width / factor, whole.width / MOST_ZOOM), whole.width);
  const ratio = width / view.width;
  setView(about.x - (about.x - view.x) * ratio, about.y - (about.y - view.y) * ratio, width);
}

const pointOf = (event) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
const pixelSize = () => 1 / svg.getScreenCTM().a;

/** Of those that are equally near, it gives the one that was drawn last. */
function tooltipAt({ x, y }) {
  let nearest = -1;
  let least = NEAR_PIXELS * pixelSize();
  tester.lineWidth = least / 2;
  tooltips.forEach((tooltip, t) => {
    let distance = Math.hypot(tooltip.x - x, tooltip.y - y);
    if (tooltip.outline !== "") {
      tooltip.path ??= new Path2D(tooltip.outline);
      const isRibbon = tooltip.outline.includes("C");
      if (isRibbon && tester.isPointInPath(tooltip.path, x, y)) distance = 0;
      else if (tester.isPointInStroke(tooltip.path, x, y)) {
        distance = Math.min(distance, tester.lineWidth);
      }
    }
    if (distance <= least) [nearest, least] = [t, distance];
  });
  return nearest;
}

function pointAt(number) {
  current = number;
  const tooltip = tooltips[number];
  byId("pointed").textContent = tooltip?.words ?? "";
  byId("pointed").hidden = tooltip === undefined;
  highlight.setAttribute(
    "d",
    tooltip === undefined ? "" : tooltip.outline || `M${tooltip.x} ${tooltip.y}h0`,
  );
  highlight.setAttribute("stroke-width", tooltip?.outline ? 4 : 18);
}

/** Goes to the next mark or the one before, or to the next fault if there are any. */
function stepThroughTooltips(step, wantsFault) {
  if (tooltips.length === 0) return;
  let number = current >= 0 || step > 0 ? current : 0;
  do number = (number + step + tooltips.length) % tooltips.length; while (
    wantsFault && faultCount > 0 && !tooltips[number].isFault
  );
  pointAt(number);
  setView(tooltips[current].x - view.width / 2, tooltips[current].y - view.height / 2, view.width);
}

/** The picture is SVG from src/plot, which escapes the user's text. Its tooltips are JSON. */
export function showPicture(text, tooltipsText) {
  byId("figure").hidden = text === "";
  if (text === "") return frame.replaceChildren();
  svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  // The browser would show the title over the name of a tooltip.
  svg.setAttribute("aria-label", svg.querySelector("title").textContent);
  svg.querySelector("title").remove();
  strokes = [...svg.querySelectorAll("path[stroke-width]")].map((
    path,
  ) => [path, path.getAttribute("stroke-width")]);
  highlight = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
  highlight.classList.add("highlight");
  frame.replaceChildren(svg);
  tooltips = JSON.parse(tooltipsText);
  faultCount = tooltips.filter(({ isFault }) => isFault).length;
  byId("fault-before").hidden = byId("fault-after").hidden = faultCount === 0;
  whole = { width: svg.width.baseVal.value, height: svg.height.baseVal.value };
  svg.style.setProperty("--height", `${whole.height}px`);
  setView(0, 0, whole.width);
  pointAt(-1);
}

frame.onpointerdown = (event) => {
  pointers.set(event.pointerId, event);
  frame.setPointerCapture(event.pointerId);
  pointAt(tooltipAt(pointOf(event)));
};
frame.onpointerup = frame.onpointercancel = (event) => void pointers.delete(event.pointerId);
frame.onpointerleave = (event) => {
  if (event.pointerType === "mouse") pointAt(-1);
};
frame.onpointermove = (event) => {
  const before = pointers.get(event.pointerId);
  if (before === undefined) return pointAt(tooltipAt(pointOf(event)));
  pointers.set(event.pointerId, event);
  const other = [...pointers.values()].find((pointer) => pointer !== event);
  if (other === undefined) {
    const [from, to] = [pointOf(before), pointOf(event)];
    return setView(view.x + from.x - to.x, view.y + from.y - to.y, view.width);
  }
  const spread = (pointer) =>
    1 + Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY);
  zoom(spread(event) / spread(before), pointOf(other));
};
frame.ondblclick = (event) => zoom(2, pointOf(event));
frame.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey && document.activeElement !== frame) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
}, { passive: false });

frame.onkeydown = (event) => {
  const arrow =
    { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const factor = { "+": 2, "=": 2, "-": 0.5, "0": 1 / MOST_ZOOM }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || (arrow ?? factor) === undefined) return;
  event.preventDefault();
  if (factor !== undefined) zoom(factor);
  else if (!event.shiftKey) stepThroughTooltips(arrow[0] + arrow[1], arrow[0] !== 0);
  else setView(view.x + arrow[0] * view.width / 5, view.y + arrow[1] * view.height / 5, view.width);
};

byId("fault-before").onclick = () => stepThroughTooltips(-1, true);
byId("fault-after").onclick = () => stepThroughTooltips(1, true);
byId("zoom-in").onclick = () => zoom(2);
byId("zoom-out").onclick = () => zoom(0.5);
byId("zoom").onclick = () => zoom(1 / MOST_ZOOM);
