// Talking to drayd. Only JSON of the right shape is its answer: anything else is a hotspot's or a proxy's, and counts as no signal.
const POLL_EVERY = 30 * SECOND;
const RETRY_EVERY = 5 * SECOND;

// state is that of the last try: "good", "noSignal" or "refused". heard is when drayd last gave news, and jumps were the clock's then.
const contact = { state: "good", heard: 0, jumps: NaN, tried: -Infinity, busy: false, again: false };

class Refusal extends Error {}

async function ask(address, options, patience) {
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(), patience);
  try {
    const answer = await fetch(address, { ...options, cache: "no-store", signal: stopper.signal });
    const body = await answer.json();
    if (answer.ok) return body;
    if (answer.status >= 500 || answer.status === 429 || typeof body.error !== "string") throw new Error("try again");
    throw Object.assign(new Refusal(), { status: answer.status });
  } finally {
    clearTimeout(timer);
  }
}

async function send({ key, link, at, tap }) {
  const headers = { "Content-Type": "application/json", "Idempotency-Key": key, "Tap-Age": Math.max(0, Math.floor((trueNow() - at) / SECOND)) };
  try {
    const { taken } = await ask(link, { method: "POST", headers, body: JSON.stringify(tap) }, 40 * SECOND);
    if (typeof taken !== "boolean") throw new Error("not drayd");
    return taken ? "taken" : "unfit";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.status === 410 ? "tooLate" : "blocked";
  }
}

async function fetchNews() {
  const patience = 15 * SECOND;
  const taken = readQueue().filter((entry) => entry.answer === "taken").map((entry) => entry.key);
  const asked = Date.now();
  const news = await ask(`${LINK}/news?lang=${page.language}&edition=${page.edition}`, {}, patience);
  if (typeof news.now !== "number" || typeof news.edition !== "string") throw new Error("not drayd");
  // A phone that has slept on the answer cannot set its clock by it.
  if (Math.abs(Date.now() - asked) <= patience) {
    setClock(news.now);
    contact.jumps = clock.jumps;
  }
  contact.heard = news.now;
  dropTaken(taken);
  takeNews(news);
}

// tryForNews lets taps go on, though this link is refused: they may be of another.
async function tryForNews() {
  try {
    await fetchNews();
    return "good";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.status === 410) forgetSheet(LINK);
    return "refused";
  }
}

async function exchange() {
  const tried = new Set();
  const next = () => readQueue().find((entry) => needsSending(entry) && !tried.has(entry.key));
  const isClockSure = () => trueNow() - contact.heard < 2 * POLL_EVERY && contact.jumps === clock.jumps;
  if (next() && !isClockSure()) await tryForNews();
  for (let entry = next(); entry; entry = next()) {
    tried.add(entry.key);
    const answer = await send(entry);
    noteAnswer(entry.key, answer);
    if (answer === "taken") page.sentAt = performance.now();
  }
  return tryForNews();
}

async function sync() {
  contact.again = contact.busy;
  if (contact.busy) return;
  contact.busy = true;
  contact.state = await exchange().catch(() => "noSignal");
  Object.assign(contact, { busy: false, tried: performance.now() });
  draw();
  if (contact.again) sync();
}

function syncIfDue() {
  const hasUnsent = readQueue().some(isUnsent);
  const every = hasUnsent || contact.state === "noSignal" ? RETRY_EVERY : POLL_EVERY;
  const isWanted = hasUnsent || (!document.hidden && !isOver());
  if (isWanted && !contact.busy && performance.now() - contact.tried >= every) sync();
}
