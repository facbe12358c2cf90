// The page asks twice a second whether anything has changed, and if so takes its main part afresh.
const pauseMs = 500;
// While reports pour in, it is drawn no more often than this.
const restMs = 1000;

function swap(fresh) {
  const old = document.querySelector("main");
  const places = (root) => [...root.querySelectorAll(".chart, .scroll, .wide")];
  const stops = (root) => [...root.querySelectorAll("a, button, select, summary, [tabindex]")];
  const scrolled = places(old).map((box) => [box.scrollLeft, box.scrollTop]);
  const focused = document.activeElement;
  const wasFocused = (other) => other.outerHTML === focused.outerHTML;
  const hadFocus = old.contains(focused);
  for (const details of old.querySelectorAll("details[open]")) fresh.querySelector(`#${details.id}`)?.setAttribute("open", "");
  old.replaceWith(fresh);
  // Boxes above the chart come and go, so they are matched from the end.
  places(fresh).reverse().forEach((box, i) => box.scrollTo(...(scrolled.at(-1 - i) ?? [0, 0])));
  if (hadFocus) stops(fresh).find(wasFocused)?.focus({ preventScroll: true });
  dispatchEvent(new Event("swapped"));
}

// renewChoices gives the dialogs, which are not drawn afresh, the places that have been added meanwhile.
function renewChoices(page) {
  for (const dialog of document.querySelectorAll("dialog[id]")) {
    const fresh = page.querySelectorAll(`#${dialog.id} select`);
    dialog.querySelectorAll("select").forEach((select, i) => {
      if (!fresh[i] || fresh[i].length === select.length || select === document.activeElement) return;
      const chosen = select.value;
      select.replaceChildren(...fresh[i].children);
      select.value = chosen;
    });
  }
}

let pressing = false;
addEventListener("pointerdown", () => (pressing = true));
for (const event of ["pointerup", "pointercancel"]) addEventListener(event, () => setTimeout(() => (pressing = false)));

async function look() {
  const answer = await fetch("/api/stamp");
  if (answer.status === 401) return location.reload();
  const { stamp } = await answer.json();
  if (stamp === document.querySelector("main").dataset.stamp || "leaving" in document.body.dataset) return pauseMs;
  const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  const fresh = page.querySelector("main[data-stamp]");
  // Nothing is taken from under somebody's hand.
  if (!fresh || pressing || document.activeElement.matches("main :is(select, input:not([type=checkbox]))")) return pauseMs;
  swap(fresh);
  renewChoices(page);
  document.title = page.title;
  return restMs;
}

async function keepUpToDate() {
  let pause = pauseMs;
  try {
    if (!document.hidden) pause = await look();
    document.body.classList.remove("stale");
  } catch {
    document.body.classList.add("stale");
    pause = 4 * restMs;
  }
  setTimeout(keepUpToDate, pause);
}

if (document.querySelector("main").dataset.stamp) {
  setTimeout(keepUpToDate, pauseMs);
  addEventListener("changed", () => look().catch(() => {}));
}

addEventListener("change", (event) => {
  if (event.target.matches("[data-go]")) location.assign(event.target.value);
});
addEventListener("click", (event) => {
  const task = event.target.closest("g[data-task]")?.dataset.task;
  if (task) location.assign("/task?" + new URLSearchParams({ id: task }));
});
const found = document.querySelector("rect.found");
const chart = document.querySelector(".chart");
if (found) chart.scrollTop = found.getBoundingClientRect().top - chart.getBoundingClientRect().top - 60;
// On a phone the chart is wider than the screen, and opens at the present.
const now = document.querySelector("path.now");
if (now) chart.scrollLeft = now.getBoundingClientRect().left - 0.9 * chart.clientWidth;
