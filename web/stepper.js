// The buttons and the slider that go through the steps of an algorithm, by hand or by themselves.
import { button, make } from "./dom.js";

const STEP_MILLISECONDS = 1200;
let playing = null; // The timer and the button of the one stepper that plays.

export function stopPlaying() {
  if (playing === null) return;
  clearInterval(playing.timer);
  playing.button.textContent = "Play";
  playing = null;
}

/**
 * Gives the controls for the steps from 0 to `last`, and calls show(number) for the first and at
 * each change. A jump has an id, a text, and a function from the present step to another.
 */
export function drawStepper(id, last, show, jumps) {
  const slider = make("input", { type: "range", id, min: 0, max: last, value: 0 });
  const count = make("label", { htmlFor: id, className: "faint" });
  const goTo = (number) => {
    slider.value = number;
    count.textContent = `Step ${slider.value} of ${last}`;
    show(slider.valueAsNumber);
  };
  const byHand = (after) => () => {
    stopPlaying();
    goTo(after(slider.valueAsNumber));
  };
  const advance = () => {
    goTo(slider.valueAsNumber === last ? 0 : slider.valueAsNumber + 1);
    if (slider.valueAsNumber === last) stopPlaying();
  };
  const play = button("Play", () => {
    const wasPlaying = playing?.button === play;
    stopPlaying();
    if (wasPlaying) return;
    playing = { button: play, timer: setInterval(advance, STEP_MILLISECONDS) };
    play.textContent = "Pause";
    advance();
  }, { id: `${id}-play` });
  slider.oninput = byHand((number) => number);
  goTo(0);
  const buttons = jumps.map(([name, text, after]) =>
    button(text, byHand(after), { id: `${id}-${name}`, className: name === "on" ? "main" : "" })
  );
  return [...buttons, play, slider, count];
}
