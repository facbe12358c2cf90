// The file stays in the browser. Each look at it, and the taking, sends it again with the columns chosen so far.
const chosen = new Map();
const picker = document.getElementById("file");
const preview = document.getElementById("preview");

function address(path) {
  const query = new URLSearchParams({ name: picker.files[0].name });
  for (const [title, column] of chosen) query.append("column", `${column}=${title}`);
  return `${path}?${query}`;
}

async function show() {
  const answer = await call(address("/upload"), picker.files[0], { dry_run: true });
  if (!answer.ok) return tell(answer.part);
  preview.replaceChildren(...new DOMParser().parseFromString(answer.text, "text/html").body.children);
}

addEventListener("change", (event) => {
  const { title } = event.target.dataset;
  const column = event.target.value;
  if (event.target === picker) {
    chosen.clear();
    preview.replaceChildren();
  } else if (title === undefined) {
    return;
  } else {
    for (const [other, its] of chosen) if (other === title || (column && its === column)) chosen.delete(other);
    if (column !== "?") chosen.set(title, column);
  }
  document.getElementById("take")?.remove();
  if (picker.files.length) whileBusy(picker, show);
});

addEventListener("click", (event) => {
  if (event.target.id !== "take") return;
  whileBusy(event.target, async () => {
    const answer = await call(address("/api/files"), picker.files[0], { seen: event.target.closest("[data-seen]").dataset.seen });
    showReceipt(answer.part);
    if (!answer.ok) return show();
    preview.replaceChildren();
    picker.value = "";
  });
});
