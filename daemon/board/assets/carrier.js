document.getElementById("print").addEventListener("click", () => print());

// A board on plain HTTP has no navigator.clipboard.
document.getElementById("copy")?.addEventListener("click", ({ target }) => {
  getSelection().selectAllChildren(document.getElementById("paste"));
  if (document.execCommand("copy")) target.textContent = target.dataset.copied;
});
