// The edition of the sheet that is on show, and the copy of it that the phone keeps.
// html is that edition as drayd drew it, and orders has each load's as the driver last acknowledged them.
const page = { html: "", edition: "", language: "", orders: {}, sentAt: -Infinity, undone: "", undoneAt: -Infinity, tappedAt: 0 };

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const last = (list) => list[list.length - 1];
const isOver = () => "over" in one("#sheet").dataset;

function say(word, values = {}) {
  return one("#words").dataset[word].replace(/\$([a-z]+)/g, (_, name) => values[name]);
}

function sayLength(milliseconds) {
  const whole = Math.round(milliseconds / MINUTE);
  const [hours, minutes] = [Math.floor(whole / 60), whole % 60];
  return [hours && say("hours", { hours }), (minutes || !hours) && say("minutes", { minutes })].filter(Boolean).join(" ");
}

// sayClock gives the port's time, in whichever zone the phone thinks it is.
const sayClock = (at) => new Date(at + one("#sheet").dataset.zoneOffset * SECOND).toISOString().slice(11, 16);

function showEdition(html, edition) {
  const fresh = one("#sheet", new DOMParser().parseFromString(html, "text/html"));
  const opened = all(".load[open]:not(#now *)").map(nameOf);
  one("#sheet").replaceWith(fresh);
  Object.assign(page, { html, edition });
  document.documentElement.lang = fresh.lang;
  document.title = one("h1").firstChild.textContent;
  furnish(opened);
}

function keepSheet() {
  if (isOver()) return forgetSheet(LINK);
  const { html, edition, orders } = page;
  remember(sheetName(LINK), { html, edition, orders, language: one("#sheet").lang, drawn: contact.heard, ends: one("#sheet").dataset.ends * MINUTE });
}

function takeNews({ sheet, edition, build }) {
  if (sheet) showEdition(sheet, edition);
  keepSheet();
  forgetEndedSheets();
  if (build === document.body.dataset.draydBuild) {
    if (!isOver()) prepareForNoSignal(build).catch(() => {});
  } else if (!one("#dialog") && recall("build") !== build && remember("build", build)) {
    location.reload();
  }
}

// openSheet prefers the phone's copy to a page that a cache has had for longer.
function openSheet() {
  const { drawn, edition } = document.body.dataset;
  const copy = recall(sheetName(LINK));
  const asked = new URLSearchParams(location.search).get("lang");
  if (asked) chooseLanguage(one("#sheet").lang);
  Object.assign(page, { html: one("#sheet").outerHTML, edition, language: recall("language") ?? one("#sheet").lang, orders: copy?.orders ?? {} });
  contact.heard = Number(drawn);
  if (copy?.drawn >= contact.heard && !isOver()) {
    contact.heard = copy.drawn;
    showEdition(copy.html, copy.edition);
  } else {
    furnish([]);
  }
  keepSheet();
}

function chooseLanguage(language) {
  page.language = language;
  remember("language", language);
  history.replaceState(null, "", LINK);
}

function start() {
  startClock(Number(document.body.dataset.drawn));
  adoptOlderQueues();
  openSheet();
  draw();
  addEventListener("click", onClick);
  addEventListener("keydown", (event) => event.key === "Escape" && closeDialog());
  addEventListener("online", sync);
  addEventListener("storage", (event) => event.key === QUEUE && draw());
  addEventListener("pagehide", keepClock);
  // With no service worker, a reload with no signal would leave only the browser's error page.
  addEventListener("beforeunload", (event) => {
    if (contact.state !== "noSignal" || opensOffline || navigator.serviceWorker?.controller) return;
    event.preventDefault();
    event.returnValue = "stay";
  });
  document.addEventListener("visibilitychange", () => {
    watchClock();
    keepClock();
    if (!document.hidden) sync();
  });
  setInterval(() => {
    syncIfDue();
    if (!document.hidden) draw();
  }, SECOND);
  sync();
}
