// The service worker opens a sheet that the page has stored, when drayd does not answer with it soon.
const PATIENCE = 4000;

addEventListener("install", () => skipWaiting());

const stored = (address) => caches.match(address, { ignoreVary: true });

async function openSheet(request) {
  const asked = fetch(request);
  const copy = await stored(new URL(request.url).pathname);
  if (!copy) return asked;
  // A proxy may answer in drayd's place.
  const genuine = asked.then(async (answer) => ((await answer.clone().text()).includes("data-drayd-build") ? answer : copy));
  return Promise.race([genuine.catch(() => copy), new Promise((resolve) => setTimeout(resolve, PATIENCE, copy))]);
}

addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate") event.respondWith(openSheet(request));
  else if (new URL(request.url).pathname.startsWith("/public/")) event.respondWith(stored(request.url).then((copy) => copy ?? fetch(request)));
});
