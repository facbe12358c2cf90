// A page that is not drawn afresh as a whole takes its marked parts afresh after each change that is made on it.
addEventListener("changed", async () => {
  const answer = await fetch(location.href).catch(() => null);
  if (!answer?.ok) return;
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  for (const fresh of page.querySelectorAll("[data-renewed]")) document.getElementById(fresh.id).replaceWith(fresh);
});
