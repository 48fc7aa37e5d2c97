// The menus, boxes and fields that set a job's flags.
import { idOf, NO_COLUMN, valueOf } from "./command.js";
import { make } from "./dom.js";

/** A column goes by its name where that can mean nothing else, and otherwise by its number. */
function columnChoices(columns) {
  const folded = columns.map(({ name }) => name.trim().toLowerCase());
  return columns.map(({ name }, c) => {
    const isPlain = /^[^\p{Cc}]+$/u.test(name) && name === name.trim() &&
      folded.indexOf(folded[c]) === folded.lastIndexOf(folded[c]);
    return [isPlain ? name : String(c + 1), isPlain ? name : `Column ${c + 1} ${name}`];
  });
}

function menu(choices, value) {
  // A column that was chosen stays in the menu while the file is read in a way that lacks it.
  const all = choices.some(([choice]) => choice === value) ? choices : [...choices, [value, value]];
  return make(
    "select",
    {},
    all.map(([choice, text]) =>
      make("option", { value: choice, selected: choice === value }, text)
    ),
  );
}

function inputFor(control, value, columns) {
  switch (control.kind) {
    case "column":
      return menu([
        ["", control.empty ?? "None"],
        ...control.none ? [[NO_COLUMN, control.none]] : [],
        ...columnChoices(columns),
      ], value);
    case "choice":
      return menu(control.choices, value);
    case "check":
      return make("input", { type: "checkbox", checked: value !== "" });
    default:
      return make("input", {
        type: "text",
        value,
        placeholder: control.hint,
        spellcheck: false,
        autocapitalize: "none",
      });
  }
}

/** Each change goes into `settings`, and then calls changed(isTyping). `prefix` makes ids unique. */
export function drawControls(controls, { settings, columns, prefix, changed }) {
  const fields = controls.map((control) => {
    const input = inputFor(control, valueOf(control, settings), columns);
    input.id = `${prefix}-${idOf(control)}`;
    input.dataset.flag = control.flag;
    input.oninput = () => {
      settings[idOf(control)] = control.kind === "check"
        ? (input.checked ? "on" : "")
        : input.value;
      changed(control.kind === "text");
    };
    const label = make("label", { htmlFor: input.id }, control.label);
    return make("div", { className: `field ${control.kind}`, title: control.flag }, label, input);
  });
  return fields.length > 0 && make("div", { className: "fields" }, fields);
}
