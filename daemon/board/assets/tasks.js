// The list is drawn afresh whenever anything changes, so ticks and half-typed filters are kept here.
// Ticks also last from one page of a list to the next.
const list = new URLSearchParams(location.search);
for (const name of ["page", "sort", "lang"]) list.delete(name);
list.sort();
const kept = JSON.parse(sessionStorage.getItem("ticks"));
// ticked has the kind of each ticked task: open or cancelled.
const ticked = new Map(kept?.list === String(list) ? kept.ticked : []);
const typed = new Map();

const rowBoxes = () => [...document.querySelectorAll("#tasks tbody input")];
const onThisPage = () => new Map(rowBoxes().map((box) => [box.value, box.dataset.kind]));

function onAllPages() {
  const byKind = JSON.parse(document.getElementById("tick-all")?.dataset.tasks ?? "{}");
  return new Map([...Object.entries(byKind).flatMap(([kind, ids]) => ids.map((id) => [id, kind])), ...onThisPage()]);
}

// soleName means one use of an id that may have had several.
const soleName = (id) => `${id}#1`;

function showWhetherAll(box, tasks) {
  if (!box) return;
  const count = [...tasks.keys()].filter((id) => ticked.has(id)).length;
  box.checked = count > 0 && count === tasks.size;
  box.indeterminate = count > 0 && !box.checked;
}

function show() {
  const listed = onAllPages();
  // A task that has left the list, or has been cancelled or brought back, is no longer the one that was ticked.
  for (const [id, kind] of ticked) if (listed.get(id) !== kind) ticked.delete(id);
  sessionStorage.setItem("ticks", JSON.stringify({ list: String(list), ticked: [...ticked] }));
  for (const box of rowBoxes()) box.checked = ticked.has(box.value);
  showWhetherAll(document.getElementById("tick-page"), onThisPage());
  showWhetherAll(document.getElementById("tick-all"), listed);
  for (const button of document.querySelectorAll("#bulk button")) {
    const ids = [...ticked.keys()].filter((id) => ticked.get(id) === button.dataset.for);
    button.disabled = !ids.length;
    button.querySelector("span").textContent = ids.length ? ` (${ids.length})` : "";
    button.dataset.values = JSON.stringify(button.dataset.by === "where" ? { where: [`id=${JSON.stringify(ids)}`] } : { tasks: ids.map(soleName) });
  }
}

function tasksOf(box) {
  if (box.id === "tick-all") return onAllPages();
  return box.id === "tick-page" ? onThisPage() : [[box.value, box.dataset.kind]];
}

addEventListener("change", ({ target }) => {
  if (!target.matches("#list [type=checkbox]")) return;
  for (const [id, kind] of tasksOf(target)) {
    if (target.checked) ticked.set(id, kind);
    else ticked.delete(id);
  }
  show();
});

addEventListener("input", ({ target }) => {
  if (target.form?.id === "filters") typed.set(target.name, target.value);
});

// An empty filter stays out of the address.
addEventListener("formdata", ({ target, formData }) => {
  if (target.id === "filters") for (const [name, value] of [...formData]) if (!value) formData.delete(name);
}, true);

addEventListener("swapped", () => {
  for (const [name, value] of typed) document.getElementById("filters").elements[name].value = value;
  show();
});
show();
