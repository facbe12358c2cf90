// A move goes to another truck from its dialog, or by dragging its bar, which fills that in.
const transferDialog = document.getElementById("transfer");
const transferForm = transferDialog.querySelector("form");

function giveTo(truck) {
  transferForm.elements.truck.value = truck;
  transferForm.requestSubmit();
}

function takerButton({ truck, driver }) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "quiet", textContent: driver ? `${truck} ${driver}` : truck });
  button.addEventListener("click", () => giveTo(truck));
  return button;
}

transferDialog.addEventListener("opened", async () => {
  const list = document.getElementById("takers");
  const box = transferForm.elements.namedItem("id");
  const asked = box.value;
  list.replaceChildren();
  const answer = await fetch(`/api/tasks/${encodeURIComponent(asked)}/takers`).catch(() => null);
  const takers = answer?.ok && (await answer.json());
  if (takers && box.value === asked) list.replaceChildren(takers.length ? list.dataset.some : list.dataset.none, ...takers.map(takerButton));
});

// A press that goes less far than this is a click.
const leastDragPx = 8;
let drag = null;

const laneAt = ({ clientX, clientY }) => document.elementFromPoint(clientX, clientY)?.closest("g[data-truck]");

function markTarget(lane) {
  document.querySelector("g.target")?.classList.remove("target");
  lane?.classList.add("target");
}

function endDrag() {
  drag?.bar.classList.remove("dragged");
  drag?.bar.removeAttribute("transform");
  markTarget(null);
  drag = null;
}

// A finger scrolls the chart instead.
addEventListener("pointerdown", (event) => {
  const bar = event.target.closest("g[data-box]");
  if (bar && event.button === 0 && event.pointerType !== "touch") drag = { bar, startY: event.clientY, moved: false };
});

addEventListener("pointermove", (event) => {
  if (!drag || (!drag.moved && Math.abs(event.clientY - drag.startY) < leastDragPx)) return;
  const { bar } = drag;
  const lane = bar.parentNode;
  drag.moved = true;
  bar.classList.add("dragged");
  bar.setAttribute("transform", `translate(0 ${(event.clientY - lane.getScreenCTM().f) / lane.getScreenCTM().d - 12})`);
  markTarget(laneAt(event));
});

addEventListener("pointerup", (event) => {
  if (!drag?.moved) return endDrag();
  const { bar } = drag;
  const lane = laneAt(event);
  endDrag();
  // The click that ends a drag must not open the task.
  const swallow = (click) => click.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
  if (!lane || lane === bar.parentNode) return;
  open(transferDialog, { id: bar.dataset.box }, lastSeen());
  giveTo(lane.dataset.truck);
});

addEventListener("pointercancel", endDrag);
addEventListener("keydown", (event) => event.key === "Escape" && endDrag());
