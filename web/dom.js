// Making and finding elements. Strings always go in as text, never as markup.

export const byId = (id) => document.getElementById(id);

/** What pack.py put into the page. */
export const packed = JSON.parse(byId("data").textContent);

/** A property with a hyphen is set as an attribute. Children that are false are left out. */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...children.flat().filter((child) => child !== false));
  return element;
}

export function button(text, onclick, properties = {}) {
  return make("button", { type: "button", onclick, ...properties }, text);
}

/** Replaces an element's children. Those with the same ids stay open and keep the focus. */
export function redraw(element, children) {
  const { id, selectionStart, selectionEnd } = document.activeElement;
  const open = [...element.querySelectorAll("details[open]")].map((details) => details.id);
  element.replaceChildren(...children);
  for (const details of element.querySelectorAll("details")) {
    details.open = open.includes(details.id);
  }
  if (!element.contains(byId(id))) return;
  byId(id).focus({ preventScroll: true });
  if (typeof selectionStart === "number") byId(id).setSelectionRange(selectionStart, selectionEnd);
}

export function save(blob, name) {
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
