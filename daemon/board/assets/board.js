// The board is often left open on a wall, so it reloads itself, but not under someone's hands.
const idleMs = 60_000;
let lastUse = Date.now();
for (const event of ["keydown", "pointermove", "scroll"]) {
  addEventListener(event, () => (lastUse = Date.now()), { capture: true, passive: true });
}
setInterval(async () => {
  if (document.hidden || Date.now() - lastUse < idleMs) return;
  // While the daemon restarts, an old page is better than the browser's error page.
  const reachable = await fetch("/api/status").then((answer) => answer.ok, () => false);
  document.body.classList.toggle("stale", !reachable);
  if (reachable) location.reload();
}, idleMs / 4);

document.querySelector("rect.found")?.scrollIntoView({ block: "nearest" });
