// The hire dialog is on every page, so it asks for the earlier carriers only once it is opened.
{
  const dialog = document.getElementById("hire");
  const mostNamed = 12;

  async function prepare() {
    const tasks = JSON.parse(dialog.querySelector("[name=tasks]").value || "[]");
    const more = tasks.length > mostNamed ? ` … (${tasks.length})` : "";
    document.getElementById("hire-tasks").textContent = tasks.slice(0, mostNamed).map((id) => id.replace(/#1(\.\d+)?$/, "$1")).join(", ") + more;
    const answer = await fetch("/api/carriers");
    if (answer.ok) document.getElementById("carriers").replaceChildren(...(await answer.json()).map((name) => new Option(name, name)));
  }

  // With no suggestions, a name can still be typed.
  new MutationObserver(() => dialog.open && prepare().catch(() => {})).observe(dialog, { attributeFilter: ["open"] });
}
