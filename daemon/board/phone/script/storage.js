// What the phone keeps. A browser may forbid storage, or be full; things then last as long as the page.
const LINK = location.pathname;
const inMemory = new Map();

function recall(name) {
  if (inMemory.has(name)) return inMemory.get(name);
  try {
    return JSON.parse(localStorage.getItem(name));
  } catch {
    return null;
  }
}

// remember forgets the name if the value is null, and returns whether that will outlast the page.
function remember(name, value) {
  try {
    if (value === null) localStorage.removeItem(name);
    else localStorage.setItem(name, JSON.stringify(value));
    inMemory.delete(name);
    return true;
  } catch {
    inMemory.set(name, value);
    return false;
  }
}

function namesStored(prefix) {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(prefix));
  } catch {
    return [];
  }
}

const sheetName = (link) => `sheet ${link}`;

// forgetSheet leaves nothing to read of one whose link has ended.
function forgetSheet(link) {
  remember(sheetName(link), null);
  if (window.caches) caches.keys().then((names) => Promise.all(names.map(async (name) => (await caches.open(name)).delete(link, { ignoreVary: true })))).catch(() => {});
}

function forgetEndedSheets() {
  for (const name of namesStored(sheetName(""))) {
    if (recall(name)?.ends <= trueNow()) forgetSheet(name.slice(sheetName("").length));
  }
}

let opensOffline = false;

// prepareForNoSignal stores the page and its files for the service worker, which only a secure address may have.
async function prepareForNoSignal(build) {
  if (opensOffline || !window.caches || !navigator.serviceWorker) return;
  const page = await fetch(LINK);
  if (!page.ok || !(await page.clone().text()).includes(`data-drayd-build="${build}"`)) return;
  const name = `drayd ${build}`;
  const cache = await caches.open(name);
  await cache.addAll(["driver.js", "driver.css"].map((file) => `/public/${file}?build=${build}`));
  await cache.put(LINK, page);
  for (const other of await caches.keys()) {
    if (other !== name && other.startsWith("drayd ")) await caches.delete(other);
  }
  await navigator.serviceWorker.register("/public/offline.js", { scope: "/d/" });
  await navigator.serviceWorker.ready;
  opensOffline = true;
}
