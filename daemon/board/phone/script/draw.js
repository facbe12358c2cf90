// Drawing what is known over the edition that drayd drew.
const NEWS_SHOWN_FOR = 6 * SECOND;

// layout is where the buttons of the current load were last drawn.
const drawn = { layout: null, changes: "", refused: "" };

const copyOf = (template) => one(`#${template}`).content.cloneNode(true);
const element = (tag, className, textContent) => Object.assign(document.createElement(tag), { className, textContent });

// write leaves a text that is the same alone, or a screen reader would say it again.
function write(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

// furnish gives a new edition its buttons, and opens the loads that were open.
function furnish(opened) {
  all(".load").forEach((card, place) => {
    card.dataset.place = place;
    card.open = opened.includes(nameOf(card));
    one(".steps", card).append(copyOf("steps"));
    if (!("stopStart" in card.dataset)) for (const button of all("[data-of-stop]", card)) button.remove();
    card.append(copyOf("more-steps"));
    page.orders[nameOf(card)] ??= card.dataset.orders;
  });
  if (/iPhone|iPad|Macintosh/.test(navigator.userAgent)) {
    for (const link of all('a[href^="geo:"]')) link.href = `maps:?q=${link.href.split("?q=")[1]}`;
  }
  drawn.refused = "";
  draw();
}

function draw() {
  const sheet = readSheet();
  sheet.loads.forEach(drawLoad);
  drawRefused();
  if (!isOver()) {
    drawChanges(sheet);
    drawDelay(last(sheet.delays));
    drawNow(sheet.loads);
  }
  drawFooter(sheet);
}

const noteOn = (report) => (report ? [report.clock, report.unsent && say("unsent")].filter(Boolean).join(" · ") : "");

function drawLoad(load) {
  const { card, outcome, steps } = load;
  const furthest = Math.max(load.isAboard ? 1 : -1, ...steps.map((step, i) => (load.latest(step) ? i : -1)));
  for (const button of all("[data-event]", card)) {
    const { event } = button.dataset;
    const report = event === "done" && outcome?.event !== "done" ? undefined : load.latest(event);
    const wasRefused = !report && load.refused.some((entry) => entry.tap.event === event);
    button.className = [report && "made", report?.unsent && "unsent", wasRefused && "refused", load.isOpen && event === steps[furthest + 1] && "next"].filter(Boolean).join(" ");
    // A step that is passed would be reported with the wrong time, and a failure must be undone first.
    button.disabled = !report && (steps.indexOf(event) < furthest || outcome?.event === "failed");
    write(one("small", button), wasRefused ? say("notTaken") : noteOn(report));
  }
  const failure = outcome?.event === "failed" ? outcome : !outcome && load.latest("still_aboard");
  write(one('[data-do="failure"] small', card), failure ? describeFailure(failure, load) : "");
  write(one('[data-do="number"] small', card), load.number ?? "");
  one('[data-do="failure"]', card).disabled = Boolean(outcome);
  one('[data-do="number"]', card).disabled = outcome?.event === "failed";
  const state = failure || outcome || last(load.reports.filter((report) => STEPS.includes(report.event)));
  write(one(".state", card), state ? `· ${say(state.event)} ${state.event === "still_aboard" ? "" : noteOn(state)}` : "");
  card.classList.toggle("aboard", load.isAboard);
  card.classList.toggle("stopping", steps.includes("left") && furthest < steps.indexOf("left"));
  card.classList.toggle("over", !load.isOpen);
  drawUndo(one('[data-do="undo"]', card), last(load.reports.filter((report) => report.key)), load.title);
}

function describeFailure({ obstacle, left_at: leftAt }, load) {
  const choices = one("#failure-dialog").content;
  const reason = all('[name="obstacle"]', choices).find((choice) => choice.value === obstacle)?.parentNode.textContent;
  return [reason, leftAt && leftAt !== load.card.dataset.from && say("leftAt", { terminal: placeNamed(leftAt) })].filter(Boolean).join(" · ");
}

const placeNamed = (code) => all("option", one("#failure-dialog").content).find((option) => option.value === code)?.textContent ?? code;

function describeTap(tap, title) {
  const detail = tap.event === "delay" ? sayLength((tap.minutes ?? 0) * MINUTE) : title;
  return `${say(tap.event)} · ${detail}`;
}

function drawUndo(button, report, title) {
  button.hidden = !report;
  const label = report ? describeTap(report, title) : "";
  if (button.dataset.key === report?.key && button.dataset.label === label) return;
  Object.assign(button.dataset, { key: report?.key ?? "", label });
  button.replaceChildren(`↶ ${say("undo")}`, element("small", "", label));
}

// drawNow brings to the top what is to be done now, and leaves a mark in its place.
function drawNow(loads) {
  const now = trueNow();
  const current = currentLoad(loads, now);
  const takeover = one("#takeover");
  const isStarting = current && current === loads[0] && !loads.some((load) => load.reports.length) && now < takeover.dataset.start * MINUTE + HOUR / 4;
  const wanted = [isStarting && takeover, current?.trip ?? one("#handover")].filter(Boolean);
  const shown = all("#now > .block");
  if (wanted.length !== shown.length || wanted.some((block, i) => block !== shown[i])) {
    for (const block of shown) {
      block.mark.replaceWith(block);
      for (const card of all(".load", block)) card.open = false;
    }
    for (const block of wanted) {
      block.mark = element("p", "place-kept", say("shownAbove"));
      block.replaceWith(block.mark);
      one("#now").append(block);
    }
  }
  const together = loads.filter((load) => load.trip === current?.trip);
  current?.trip.classList.toggle("begun", together.some((load) => load.reports.length));
  for (const load of together.filter((load) => load.isOpen)) load.card.open = true;
  noticeLayout(current);
}

// noticeLayout keeps a thumb that is on its way from landing on what has just come under it.
function noticeLayout(current) {
  const top = current && Math.round(one(".steps", current.card).getBoundingClientRect().top + scrollY);
  const layout = { load: current && nameOf(current.card), top };
  if (drawn.layout && (layout.load !== drawn.layout.load || layout.top !== drawn.layout.top)) settle();
  if (page.tappedAt && layout.load !== drawn.layout.load && performance.now() - page.tappedAt < SECOND) scrollTo(0, 0);
  drawn.layout = layout;
}

function drawChanges({ queue, loads }) {
  const notice = one("#changed");
  const version = Number(notice.dataset.version);
  const isDue = version > 0 && !queue.some((entry) => entry.tap.event === "seen" && entry.tap.version >= version);
  const amended = loads.filter((load) => load.isOpen && page.orders[nameOf(load.card)] !== load.card.dataset.orders);
  for (const line of all("li", notice)) {
    if (line.className) line.remove();
    else line.hidden = !isDue;
  }
  one("ul", notice).append(...amended.map((load) => element("li", "amended", say("ordersChanged", { task: load.title }))));
  notice.hidden = !isDue && !amended.length;
  const changes = notice.hidden ? "" : `${isDue && version} ${amended.map((load) => load.card.dataset.orders)}`;
  if (changes && changes !== drawn.changes && drawn.layout) {
    settle();
    if (page.tappedAt) navigator.vibrate?.(400);
  }
  drawn.changes = changes;
}

function drawDelay(delay) {
  const line = one("#delayed");
  line.hidden = !delay;
  if (!delay) return;
  const text = delay.minutes ? say("delayed", { length: sayLength(delay.minutes * MINUTE), time: delay.clock }) : say("notDelayed", { time: delay.clock });
  write(line, delay.unsent ? `${text} (${say("unsent")})` : text);
}

function drawRefused() {
  const refused = readQueue().filter((entry) => isRefused(entry) && entry.tap.event !== "seen");
  const keys = refused.map((entry) => entry.key + entry.answer).join();
  if (keys === drawn.refused) return;
  drawn.refused = keys;
  one("#refused").replaceChildren(...refused.map(({ key, at, tap, title, answer }) => {
    const notice = element("div", "alarm", "");
    const button = element("button", "quiet danger", say("remove"));
    Object.assign(button.dataset, { do: "remove", key });
    notice.append(element("b", "", `${sayClock(at)} ${describeTap(tap, title)}: ${say("notTaken")}`), element("p", "", say(answer)), button);
    return notice;
  }));
}

function drawFooter({ loads, delays }) {
  const undoable = [...loads.flatMap((load) => load.reports.map((report) => ({ ...report, title: load.title }))), ...delays].filter((report) => report.key);
  const newest = last(undoable.sort((a, b) => a.order - b.order));
  drawUndo(one("#undo"), newest, newest?.title);
  one("#delay").hidden = !loads.length;
  write(one("#delay span"), say("delay"));
  write(one("#delay small"), last(delays)?.minutes ? sayLength(last(delays).minutes * MINUTE) : "");
  const [className, text] = describeSignal();
  one("#signal").className = className;
  write(one("#signal"), text);
}

function describeSignal() {
  const queue = readQueue();
  const unsent = queue.filter(isUnsent).length;
  const isRecent = (at) => performance.now() - at < NEWS_SHOWN_FOR;
  const undone = isRecent(page.undoneAt) ? `${say("undone", { tap: page.undone })} ` : "";
  if (contact.state === "noSignal") {
    const kept = unsent ? [say("kept", { taps: unsent }), !isQueueStored && say("cannotKeep")] : [];
    return ["waiting", undone + [say("noSignal", { time: sayClock(contact.heard) }), ...kept].filter(Boolean).join(" ")];
  }
  if (unsent) return ["waiting", undone + say("sending")];
  if (contact.state === "refused") return ["refused", say("linkRefused")];
  const refused = last(queue.filter((entry) => isRefused(entry) && entry.tap.event !== "seen"));
  if (refused) return ["refused", `${describeTap(refused.tap, refused.title)}: ${say("notTaken")}`];
  return ["", isRecent(page.sentAt) ? undone + say("sent") : ""];
}
