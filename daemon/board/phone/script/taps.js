// What each button does.
// For this long after the page has changed under a thumb, a tap is the second half of a double one.
const SETTLING = 700;
let settling = 0;

function settle() {
  clearTimeout(settling);
  document.body.toggleAttribute("data-settling", true);
  settling = setTimeout(() => document.body.toggleAttribute("data-settling", false), SETTLING);
}

const isSettling = () => document.body.hasAttribute("data-settling");

function afterTap() {
  page.tappedAt = performance.now();
  settle();
  draw();
  sync();
}

// reportOn takes the load as the driver saw it, which the sheet may have lost by now.
function reportOn(load, tap) {
  const { leg, task, box } = load.card.dataset;
  enqueue({ ...tap, leg: Number(leg), task, box: Number(box) }, load.title);
  afterTap();
}

function reportStep(load, sheet, tap) {
  const doubts = doubtsAbout(tap.event, load, sheet, trueNow());
  if (doubts.length) askFirst(describeTap(tap, load.title), doubts.join(" "), () => reportOn(load, tap));
  else reportOn(load, tap);
}

function reportDelay(minutes) {
  const report = () => {
    enqueue({ event: "delay", minutes });
    afterTap();
  };
  if (minutes * MINUTE > FAR_OFF) askFirst(say("delay"), say("askDelay", { length: sayLength(minutes * MINUTE) }), report);
  else report();
}

const actions = {
  close: () => closeDialog(),
  delay: () => askForDelay(),
  number: (button, load, sheet) => askForNumber(load, sheet),
  failure: (button, load) => askWhyItFailed(load),
  undo({ dataset }) {
    withdraw(dataset.key, dataset.label);
    Object.assign(page, { undone: dataset.label, undoneAt: performance.now() });
    afterTap();
  },
  remove({ dataset }) {
    changeQueue((queue) => queue.filter((entry) => entry.key !== dataset.key));
    afterTap();
  },
  acknowledge() {
    const version = Number(one("#changed").dataset.version);
    if (version) enqueue({ event: "seen", version });
    for (const card of all(".load")) page.orders[nameOf(card)] = card.dataset.orders;
    keepSheet();
    afterTap();
  },
  language(link) {
    chooseLanguage(link.lang);
    sync();
  },
};

function onClick(event) {
  const button = event.target.closest("button, [data-do]");
  if (!button) return;
  if (isSettling() || button.dataset.do) event.preventDefault();
  if (isSettling()) return;
  const sheet = readSheet();
  const load = sheet.loads.find((load) => load.card.contains(button));
  if (button.dataset.do) {
    actions[button.dataset.do](button, load, sheet);
  } else if (button.dataset.minutes) {
    closeDialog();
    reportDelay(Number(button.dataset.minutes));
  } else if (button.dataset.event && !button.classList.contains("made")) {
    reportStep(load, sheet, { event: button.dataset.event });
  }
}
