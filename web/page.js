// The page as a whole: which job is shown, how files come in, and when the job runs again.
import { filesIn, offered, wordsOf } from "./command.js";
import { drawControls } from "./controls.js";
import { button, byId, make, redraw } from "./dom.js";
import { addFiles, columnsOf, drawSlots, inspectFiles, loadExample } from "./files.js";
import { JOBS } from "./jobs.js";
import { showMessages } from "./messages.js";
import { refreshPaper } from "./paper.js";
import { clearResult, showCommand, showResult, watch } from "./result.js";
import { cancel, run, warmUp } from "./solver.js";

const TYPING_PAUSE = 300;
const sessions = JOBS.map((job) => ({ job }));
let session; // Undefined while the paper is shown.
let typingTimer;

function drawJob() {
  const { job, settings, isExample } = session;
  const controls = offered(job.controls, session);
  const where = { settings, columns: columnsOf(filesIn(session, 0)[0]), prefix: job.id, changed };
  const showExample = () => {
    loadExample(session);
    refresh();
  };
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
    await showResult(session, await run(wordsOf(session), session.files, listen));
  });
}

function changed(isTyping) {
  if (!isTyping) return refresh();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(refresh, TYPING_PAUSE);
  byId("result").ariaBusy = "true";
}

function take(files, slot) {
  if (session !== undefined && files.length > 0) refresh(addFiles(session, files, slot));
}

const takeText = (text, slot) => text !== "" && take([new File([text], "pasted.txt")], slot ?? 0);

function askForText(slot) {
  byId("pasted").value = "";
  byId("use-pasted").onclick = () => takeText(byId("pasted").value, slot);
  byId("paste-dialog").showModal();
}

function showTab() {
  const name = location.hash.slice(1);
  session = name === "paper"
    ? undefined
    : sessions.find(({ job }) => job.id === name) ?? sessions[0];
  for (const link of byId("tabs").children) {
    link.setAttribute(
      "aria-current",
      link.hash === `#${session?.job.id ?? "paper"}` ? "page" : "false",
    );
  }
  byId("job").hidden = session === undefined;
  byId("paper").hidden = session !== undefined;
  clearTimeout(typingTimer);
  clearResult();
  showMessages([]);
  if (session === undefined) return refreshPaper();
  if (session.files === undefined) loadExample(session);
  return refresh();
}

byId("tabs").prepend(...JOBS.map((job) => make("a", { href: `#${job.id}` }, job.title)));
byId("cancel").onclick = cancel;
byId("run-again").onclick = () => refresh();
addEventListener("hashchange", showTab);

document.ondragover = (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
};
document.ondrop = (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  const slot = event.target.closest?.("[data-slot]")?.dataset.slot;
  take([...event.dataTransfer.files], slot && Number(slot));
};
document.onpaste = ({ target, clipboardData }) => {
  if (target.closest?.("input, textarea")) return;
  if (clipboardData.files.length > 0) take([...clipboardData.files]);
  else takeText(clipboardData.getData("text/plain"));
};

showTab().then(warmUp);
