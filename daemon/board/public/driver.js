// Each tap is stored on the phone before it is sent, and stays until the daemon has answered it.
const sheet = location.pathname;
const words = document.body.dataset;
const signal = document.getElementById("signal");
let waiting = [];
let sending = false;
let refused = false;

// A browser may forbid storage. Taps then last as long as the page.
function load() {
  try { waiting = JSON.parse(localStorage.getItem(sheet)) ?? waiting; } catch {}
}

function save() {
  try { localStorage.setItem(sheet, JSON.stringify(waiting)); } catch {}
}

function markWaiting() {
  for (const { tap } of waiting) {
    // A replan gives a line another leg, but not another container.
    const isOf = ({ dataset }) => (tap.box ? dataset.task === tap.task && Number(dataset.box) === tap.box : Number(dataset.leg) === tap.leg);
    [...document.querySelectorAll("[data-leg]")].filter(isOf).pop()?.querySelector(`[data-event="${tap.event}"]`)?.classList.add("made");
  }
}

async function refresh() {
  const answer = await fetch(sheet + location.search, { signal: AbortSignal.timeout(15_000) });
  if (answer.status === 410) signal.textContent = await answer.text();
  if (!answer.ok) return;
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("main");
  for (const card of document.querySelectorAll("details[open]")) {
    const same = fresh.querySelector(`#${card.id}:not(.over)`);
    if (same) same.open = true;
  }
  document.querySelector("main").replaceWith(fresh);
  markWaiting();
}

async function sendFirst() {
  const { key, at, tap } = waiting[0];
  const answer = await fetch(sheet, {
    method: "POST",
    headers: { "Content-Type": "application/json", "Idempotency-Key": key, "Tap-Age": Math.max(0, Math.floor((Date.now() - at) / 1000)) },
    body: JSON.stringify(tap),
    signal: AbortSignal.timeout(60_000),
  });
  if (answer.status >= 500 || answer.status === 429) throw new Error("try again");
  // A hotspot's own page may answer in the daemon's place, and is not JSON.
  const result = await answer.json();
  refused ||= !result.taken && !result.repeated;
  load();
  waiting = waiting.filter((other) => other.key !== key);
  save();
}

async function send() {
  if (sending) return;
  sending = true;
  load();
  const some = waiting.length > 0;
  try {
    while (waiting.length) await sendFirst();
  } catch {}
  sending = false;
  if (waiting.length) signal.textContent = `${words.waiting} ${waiting.length}`;
  else if (some) signal.textContent = refused ? words.refused : words.sent;
  if (some && !waiting.length) refresh().catch(() => {});
}

addEventListener("click", (event) => {
  const button = event.target.closest("[data-event]");
  if (!button || (button.dataset.event === "failed" && !confirm(words.sure))) return;
  // A second tap on a step would move its time. A failure and a delivery may correct each other.
  if (button.classList.contains("made")) return;
  const line = button.closest("[data-leg]")?.dataset;
  const tap = line ? { event: button.dataset.event, leg: Number(line.leg), task: line.task, box: Number(line.box) } : { event: "delay", minutes: Number(button.dataset.minutes) };
  load();
  waiting.push({ key: crypto.getRandomValues(new Uint32Array(4)).join("-"), at: Date.now(), tap });
  save();
  refused = false;
  markWaiting();
  send();
});

addEventListener("online", send);
document.addEventListener("visibilitychange", () => document.hidden || refresh().catch(() => {}));
setInterval(send, 5000);
setInterval(() => {
  if (signal.textContent === words.sent) signal.textContent = "";
  if (!document.hidden) refresh().catch(() => {});
}, 30_000);
load();
markWaiting();
send();
