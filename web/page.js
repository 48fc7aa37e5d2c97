// The page as a whole: which job is shown, how files come in, and when the job runs again.
import { forgetAdvice, moveFilesWith } from "./advice.js";
import { filesIn, offered, wordsOf } from "./command.js";
import { drawControls } from "./controls.js";
import { button, byId, make, redraw } from "./dom.js";
import { addFiles, columnsOf, drawSlots, inspectFiles, loadExample, suggestJob } from "./files.js";
import { JOBS } from "./jobs.js";
import { showMessages } from "./messages.js";
import { openPaper } from "./paper.js";
import { clearResult, roomForPicture, showCommand, showResult, watch } from "./result.js";
import { cancel, run, warmUp } from "./solver.js";
import { stopPlaying } from "./stepper.js";

const TYPING_PAUSE = 300;
const NARROW_PIXELS = 720; // Below this, bridge.cpp draws a picture for its room.
const sessions = JOBS.map((job) => ({ job }));
let session; // Undefined while the paper is shown.
let typingTimer;
let drawnFor = 0; // The room that the picture had.

/** Says which job the user's files went to, with a button for each of the others. */
function drawChoice() {
  const { job, choice } = session;
  byId("choice").hidden = choice === undefined || session.files.length === 0;
  if (byId("choice").hidden) return;
  const words = choice.reason === undefined
    ? `Your files went to “${job.title}”.`
    : `The page chose “${job.title}”, since ${choice.reason}.`;
  const others = JOBS.filter((other) => other !== job).map(({ id, title }) =>
    button(title, () => moveFiles(choice.files, id), { className: "small" })
  );
  const leftOut = job.slots[0].most === 1 && choice.reason !== undefined
    ? choice.files.filter((file) => file !== session.files[0].blob)
    : [];
  const turnTo = (file) =>
    moveFiles([file, ...choice.files.filter((other) => other !== file)], job.id, choice.reason);
  byId("choice").replaceChildren(
    make("p", {}, words),
    make("span", {}, "Or instead:"),
    ...leftOut.map((file) =>
      button(`Read ${file.name}`, () => turnTo(file), { className: "small" })
    ),
    ...others,
  );
}

function drawJob() {
  const { job, settings, isExample } = session;
  const controls = offered(job.controls, session);
  const where = { settings, columns: columnsOf(filesIn(session, 0)[0]), prefix: job.id, changed };
  const showExample = () => {
    loadExample(session);
    forgetAdvice();
    refresh();
    byId("slot0-choose").focus({ preventScroll: true });
  };
  drawChoice();
  byId("summary").replaceChildren(
    `${job.summary} `,
    isExample
      ? make("span", {}, `The example is made up. ${job.example.story}`)
      : button("Show the example", showExample, { className: "small" }),
  );
  redraw(byId("controls"), [
    ...drawSlots(session, { changed, take, askForText }),
    make(
      "section",
      { className: "card" },
      make("h2", {}, "Options"),
      drawControls(controls.filter((control) => !control.more), where),
      make(
        "details",
        { id: `${job.id}-more` },
        make("summary", { id: `${job.id}-more-summary` }, "More options"),
        drawControls(controls.filter((control) => control.more), where),
      ),
    ),
  ]);
}

/** `refusals` are about files that were just turned away, and stand before the run's notes. */
function refresh(refusals = []) {
  clearTimeout(typingTimer);
  cancel();
  byId("result").ariaBusy = "false";
  byId("saves").inert = true; // Those buttons save what the old settings gave.
  drawJob();
  byId("refusals").replaceChildren(
    ...refusals.map((text) => make("p", { className: "error", role: "alert" }, text)),
  );
  return watch(async (listen) => {
    const readBefore = session.files.map((file) => file.inspectedBy);
    await inspectFiles(session, listen);
    if (session.files.some((file, f) => file.inspectedBy !== readBefore[f])) drawJob();
    const lacking = session.job.slots.find((slot, s) => filesIn(session, s).length < slot.least);
    showCommand(lacking ? null : wordsOf(session));
    if (lacking) {
      clearResult();
      return showMessages([{ text: `Add a file under “${lacking.label}”.` }]);
    }
    drawnFor = roomForPicture();
    await showResult(session, await run(wordsOf(session), session.files, listen, drawnFor));
  });
}

function changed(isTyping) {
  if (!isTyping) return refresh();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(refresh, TYPING_PAUSE);
  byId("result").ariaBusy = "true";
  byId("saves").inert = true;
}

/** On a phone the controls are below the result, which would change out of sight. */
function bringResultIntoView() {
  if (matchMedia("(min-width: 56rem)").matches) return;
  byId(session.choice ? "choice" : "summary").scrollIntoView();
}

/** `choice` keeps the buttons that give all the files to another job. */
async function take(files, slot, choice) {
  if (files.length === 0) return;
  session.choice = choice;
  forgetAdvice();
  await refresh(addFiles(session, files, slot));
  if (session !== undefined) bringResultIntoView();
}

/** Gives files to another job, in place of those that it has. `reason` says why it was chosen. */
async function moveFiles(files, id, reason) {
  const target = sessions.find(({ job }) => job.id === id);
  Object.assign(target, { files: [], settings: {}, isExample: false, choice: { files, reason } });
  const refusals = addFiles(target, files);
  const hadFocus = document.activeElement !== document.body;
  history.pushState(null, "", `#${id}`);
  const shown = showTab(refusals);
  if (hadFocus) byId("choice").focus({ preventScroll: true });
  await shown;
  if (session === target) bringResultIntoView();
}

/** Moves the files of the job that is shown, and gives a function that undoes that. */
function moveShownFiles(id) {
  const before = `#${session.job.id}`;
  const target = sessions.find(({ job }) => job.id === id);
  const held = { files: undefined, choice: undefined, ...target };
  moveFiles(
    session.files.map(({ name, blob }) => blob.name === name ? blob : new File([blob], name)),
    id,
  );
  return () => {
    Object.assign(target, held);
    history.pushState(null, "", before);
    showTab();
  };
}

/**
 * Files that are dropped before the user has chosen a job go to the one that suits them. So do the
 * next ones, unless that job takes several files and they may belong with those that it has.
 */
function takeAnywhere(files, slot) {
  const { job, choice } = session ?? {};
  const wasGuessed = choice?.reason !== undefined;
  const guesses = job === undefined || location.hash === "" || wasGuessed;
  if (!guesses || files.length === 0) return take(files, slot);
  clearTimeout(typingTimer);
  return watch(async (listen) => {
    const suggested = await suggestJob(files, listen);
    const mayJoin = wasGuessed && job.slots[0].most !== 1;
    if (mayJoin && (!suggested?.isWhole || suggested.job === job.id)) {
      return take(files, slot, { ...choice, files: [...choice.files, ...files] });
    }
    await moveFiles(files, suggested?.job ?? job?.id ?? JOBS[0].id, suggested?.reason);
  });
}

const pastedFiles = (text) => text === "" ? [] : [new File([text], "pasted.txt")];

function askForText(slot) {
  byId("pasted").value = "";
  byId("use-pasted").onclick = () => take(pastedFiles(byId("pasted").value), slot);
  // The button that opened the dialog has been drawn anew by then.
  byId("paste-dialog").onclose = () => byId(`slot${slot}-paste`)?.focus({ preventScroll: true });
  byId("paste-dialog").showModal();
}

function showTab(refusals = []) {
  const [name, query] = location.hash.slice(1).split("?");
  session = name === "paper"
    ? undefined
    : sessions.find(({ job }) => job.id === name) ?? sessions[0];
  for (const link of byId("tabs").children) {
    link.setAttribute(
      "aria-current",
      link.hash === `#${session?.job.id ?? "paper"}` ? "page" : "false",
    );
  }
  byId("opening").hidden = location.hash !== "";
  byId("job").hidden = session === undefined;
  byId("paper").hidden = session !== undefined;
  clearTimeout(typingTimer);
  cancel();
  stopPlaying();
  forgetAdvice();
  clearResult();
  showMessages([]);
  if (session === undefined) return openPaper(new URLSearchParams(query));
  if (session.files === undefined) loadExample(session);
  return refresh(refusals);
}

/** A narrow picture is drawn for its width, so it is drawn again when a phone is turned. */
function fitPicture() {
  const room = roomForPicture();
  if (session === undefined || byId("figure").hidden || room === drawnFor) return;
  if (Math.min(room, drawnFor) < NARROW_PIXELS) changed(true);
}

byId("tabs").prepend(...JOBS.map((job) => make("a", { href: `#${job.id}` }, job.title)));
byId("cancel").onclick = cancel;
byId("run-again").onclick = () => refresh();
byId("any-choose").onclick = () => byId("any-files").click();
byId("any-files").onchange = ({ target }) => {
  takeAnywhere([...target.files]);
  target.value = "";
};
addEventListener("hashchange", () => showTab());
addEventListener("resize", fitPicture);
moveFilesWith(moveShownFiles);

document.ondragover = (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
};
document.ondrop = (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  const slot = event.target.closest?.("[data-slot]")?.dataset.slot;
  takeAnywhere([...event.dataTransfer.files], slot && Number(slot));
};
document.onpaste = ({ target, clipboardData }) => {
  if (target.closest?.("input, textarea")) return;
  const { files } = clipboardData;
  if (session === undefined && files.length === 0) return;
  takeAnywhere(files.length > 0 ? [...files] : pastedFiles(clipboardData.getData("text/plain")));
};

showTab().then(warmUp);
