// The file stays in the browser. Each look at it, and the taking, sends it again with what has been chosen so far.
const picker = document.getElementById("file");
const preview = document.getElementById("preview");
// chosen has a parameter of the address, and its value, for each control that has been touched.
const chosen = new Map();
let file = null;
let remember = true;

// A choice makes others meaningless: columns are those of one kind of file, and of one header on one sheet.
const voids = { kind: ["column", "outcome"], sheet: ["header", "column"], header: ["column"] };

function choose(control) {
  const { choice, title, word = title } = control.dataset;
  const key = JSON.stringify([choice, word]);
  for (const [other, [name]] of chosen) if (other === key || name === "part" || voids[choice]?.includes(name)) chosen.delete(other);
  chosen.set(key, [choice, word === undefined ? control.value : `${control.value}=${word}`]);
  show();
}

const address = (path) => `${path}?${new URLSearchParams([["name", file.name], ...chosen.values()])}`;

function setBusy(busy) {
  preview.setAttribute("aria-busy", busy);
  for (const button of preview.querySelectorAll("#take, #take-good, #bad-rows")) button.disabled = busy;
}

function draw(html) {
  const focused = preview.contains(document.activeElement) && document.activeElement.id;
  preview.replaceChildren(...new DOMParser().parseFromString(html, "text/html").body.children);
  if (!remember) document.getElementById("remember")?.removeAttribute("checked");
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

// show asks for one look at a time, and draws only that of the latest file and choices.
let looking = false;
async function show() {
  if (looking || !file) return;
  looking = true;
  setBusy(true);
  const [asked, sent] = [address("/upload"), file];
  const answer = await call(asked, sent, { dry_run: true });
  looking = false;
  setBusy(false);
  if (sent !== file || asked !== address("/upload")) return show();
  if (answer.ok) return draw(answer.text);
  for (const button of preview.querySelectorAll("#take, #take-good")) button.remove();
  tell(answer.part);
}

function putAway() {
  [file, remember] = [null, true];
  chosen.clear();
  preview.replaceChildren();
}

// pick keeps a copy, so that what is taken is what was shown, and empties the picker, so that a mended file can be chosen again.
async function pick() {
  const [picked] = picker.files;
  if (!picked) return;
  if (picked.name !== file?.name) putAway();
  for (const [key, [name]] of chosen) if (name === "again" || name === "part") chosen.delete(key);
  preview.replaceChildren();
  try {
    file = new File([await picked.arrayBuffer()], picked.name, { lastModified: picked.lastModified });
    show();
  } catch {
    tell(plainly(picker.dataset.unreadable));
  }
  picker.value = "";
}

async function take(button) {
  const { seen } = button.closest("[data-seen]").dataset;
  const answer = await call(address("/api/files"), file, { seen, remember, skip_bad: button.id === "take-good" });
  if (answer.ok) putAway();
  showReceipt(answer.part);
}

async function downloadBadRows() {
  const answer = await fetch(address("/upload/bad-rows"), { method: "POST", body: file }).catch(() => null);
  if (!answer?.ok) return show();
  const href = URL.createObjectURL(await answer.blob());
  Object.assign(document.createElement("a"), { href, download: `${file.name.replace(/(\.bad)?\.[^.]*$/, "")}.bad.csv` }).click();
  URL.revokeObjectURL(href);
}

addEventListener("change", ({ target }) => {
  if (target === picker) pick();
  else if (target.id === "remember") remember = target.checked;
  else if (target.dataset.choice) choose(target);
});

preview.addEventListener("click", ({ target }) => {
  if (target.matches("#take, #take-good")) whileBusy(target, () => take(target));
  else if (target.id === "bad-rows") whileBusy(target, downloadBadRows);
  else if (target.id === "put-away") putAway();
  else if (target.matches("button[data-choice]")) choose(target);
});

// An undo, or a layout that is forgotten, changes what the file would do.
addEventListener("changed", show);
