// Each tap is stored before it is sent, and stays until drayd has answered it. One queue has those of every sheet on the phone.
// An entry's answer is "taken", or why it was refused: "unfit" and "tooLate" for good, "blocked" for now.
const QUEUE = "taps";
let isQueueStored = true;

const readQueue = () => recall(QUEUE) ?? [];

function changeQueue(change) {
  isQueueStored = remember(QUEUE, change(readQueue()));
}

const isUnsent = (entry) => !entry.answer;
const isRefused = (entry) => Boolean(entry.answer) && entry.answer !== "taken";
const needsSending = (entry) => isUnsent(entry) || entry.answer === "blocked";

// enqueue takes the name by which the driver knows the tap's container, if it has one.
function enqueue(tap, title = "", link = LINK) {
  const at = trueNow();
  changeQueue((queue) => [...queue, { key: crypto.getRandomValues(new Uint32Array(4)).join("-"), link, at, jumps: clock.jumps, tap, title }]);
  keepClock();
}

// withdraw tells drayd even of a tap that seems unsent, since only its answer may have been lost.
function withdraw(key, title) {
  const entry = readQueue().find((entry) => entry.key === key);
  changeQueue((queue) => queue.filter((other) => other.key !== key));
  if (!entry || !isRefused(entry)) enqueue({ event: "undo", tap: key }, title);
}

function noteAnswer(key, answer) {
  changeQueue((queue) => queue.map((entry) => (entry.key === key ? { ...entry, answer } : entry)));
}

// dropTaken is for the keys of those that a newer sheet shows by itself.
function dropTaken(keys) {
  const isStale = (entry) => entry.answer === "taken" && (entry.link !== LINK || keys.includes(entry.key));
  changeQueue((queue) => queue.filter((entry) => !isStale(entry)));
}

// adoptOlderQueues takes over what the page of an earlier release has kept, under each link and by the phone's own clock.
function adoptOlderQueues() {
  for (const link of namesStored("/d/")) {
    const entries = (recall(link) ?? []).map(({ key, at, tap }) => ({ key, link, at: at + clock.offset, tap, title: tap.task ?? "" }));
    changeQueue((queue) => [...queue, ...entries]);
    if (isQueueStored) remember(link, null);
  }
}
