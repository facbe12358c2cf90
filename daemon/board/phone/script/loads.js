// What is known of each load: drayd's reports, less those that are undone, and the taps that it does not show yet.
const STEPS = ["arrived", "loaded", "at_stop", "left", "at_destination", "done"];
const STEPS_OF_STOP = ["at_stop", "left"];

// A tap this far from the expected time is more likely on the wrong card.
const FAR_OFF = 2 * HOUR;

const nameOf = ({ dataset }) => `${dataset.box} ${dataset.task}`;

// withTaps takes the reports as drayd wrote them, and the entries of the queue that are about the same thing.
function withTaps(written, entries, queue) {
  const undone = queue.filter((entry) => entry.tap.event === "undo" && !isRefused(entry)).map((entry) => entry.tap.tap);
  const reports = JSON.parse(written).map((report) => ({ ...report, at: report.at * MINUTE }));
  for (const entry of entries) {
    if (isRefused(entry) || reports.some((report) => report.key === entry.key)) continue;
    reports.push({ ...entry.tap, key: entry.key, at: entry.at, clock: sayClock(entry.at), order: 1e15 + queue.indexOf(entry), unsent: isUnsent(entry) });
  }
  return reports.filter((report) => !undone.includes(report.key));
}

// cardFor goes by the container, since a replan gives a line another leg. One that failed may be on the sheet twice.
function cardFor({ task, box, leg }, cards) {
  const same = cards.filter(({ dataset }) => dataset.task === task && (!box || Number(dataset.box) === box));
  return same.find(({ dataset }) => Number(dataset.leg) === leg) ?? last(same);
}

function readSheet() {
  const queue = readQueue().filter((entry) => entry.link === LINK);
  const cards = all(".load").sort((a, b) => a.dataset.place - b.dataset.place);
  const loads = cards.map((card) => {
    const entries = queue.filter((entry) => cardFor(entry.tap, cards) === card);
    return loadOf(card, withTaps(card.dataset.reports, entries, queue), entries.filter(isRefused));
  });
  const delays = withTaps(one("#sheet").dataset.delays ?? "[]", queue.filter((entry) => entry.tap.event === "delay"), queue);
  return { queue, loads, delays };
}

function loadOf(card, reports, refused) {
  const latest = (...events) => last(reports.filter((report) => events.includes(report.event)));
  const outcome = latest("done", "failed");
  const isAboard = Boolean(latest("loaded", "at_stop", "left", "at_destination", "still_aboard"));
  const isStray = "stray" in card.dataset;
  return {
    card, reports, refused, latest, outcome, isAboard, isStray,
    steps: STEPS.filter((step) => "stopStart" in card.dataset || !STEPS_OF_STOP.includes(step)),
    isOpen: !outcome && (isAboard || !isStray),
    trip: card.closest(".trip"), title: card.dataset.title, start: card.dataset.start * MINUTE, end: card.dataset.end * MINUTE,
    number: last(reports.filter((report) => report.number))?.number,
  };
}

const isUnderWay = (load) => load.isOpen && load.reports.length > 0;

// currentLoad is the one in hand, or else the next after the last report. For a driver who has not been reporting, it is this hour's.
function currentLoad(loads, now) {
  const lines = loads.filter((load) => !load.isStray);
  const newest = (load) => Math.max(...load.reports.map((report) => report.order));
  const reached = last(lines.filter((load) => load.reports.length && (load.outcome?.event !== "failed" || load.start <= now || load.reports.length > 1)));
  const inHand = loads.filter((load) => isUnderWay(load) && (load.isStray || load.trip === reached?.trip)).sort((a, b) => newest(b) - newest(a))[0];
  if (inHand) return inHand;
  const ahead = lines.filter((load, i) => load.isOpen && (i > lines.indexOf(reached) || load.trip === reached.trip));
  if (reached && ahead[0]?.end + FAR_OFF > now) return ahead[0];
  return ahead.find((load) => load.end > now) ?? last(ahead);
}

function dueAt({ start, end, card }, event) {
  const { stopStart, stopEnd } = card.dataset;
  return { arrived: start, loaded: start, at_stop: stopStart * MINUTE, left: stopEnd * MINUTE }[event] ?? end;
}

// doubtsAbout words what should make a driver look again before a step is reported.
function doubtsAbout(event, load, { loads, delays }, now) {
  if (load.isStray) return [];
  const doubts = [];
  const lines = loads.filter((other) => !other.isStray);
  const before = lines.slice(0, lines.indexOf(load)).filter((other) => other.trip !== load.trip);
  const reached = last(before.filter((other) => other.reports.length));
  // Those that nobody reports are taken as made once their time has passed.
  const skipped = before.filter((other, i) => other.isOpen && (other.end > now || (reached && i >= before.indexOf(reached))));
  if (skipped.length && !load.reports.length) doubts.push(say("askSkips", { loads: skipped.map((other) => other.title).join(", ") }));

  // The expected times know only of the taps that drayd has had.
  const unsent = lines.flatMap((other) => other.reports.filter((report) => report.unsent && STEPS.includes(report.event)).map((report) => report.at - dueAt(other, report.event)));
  const known = [0, ...unsent, ...delays.filter((delay) => delay.unsent).map((delay) => delay.minutes * MINUTE)];
  const late = now - dueAt(load, event);
  if (late - Math.max(...known) > FAR_OFF) doubts.push(say("askLate", { length: sayLength(late) }));
  else if (load.start + Math.min(...known) - now > FAR_OFF && !load.reports.length) doubts.push(say("askEarly", { length: sayLength(-late) }));
  else if (STEPS.indexOf(event) > 1 && now < load.start && !load.reports.length) doubts.push(say("askNotLoaded"));
  return doubts;
}
