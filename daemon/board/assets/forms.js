// Every change goes through the API, which answers a page with a part of one: a preview, a receipt or a refusal.
const words = document.body.dataset;
const answerBox = document.getElementById("answer");

function plainly(text, kind = "refused") {
  return Object.assign(document.createElement("div"), { className: `receipt ${kind}`, textContent: text });
}

function tell(part) {
  answerBox.querySelector(".part").replaceChildren(part);
  answerBox.hidden = false;
}

// A request that got no answer keeps its key, so that trying it again cannot count twice.
const unanswered = new Map();

// inPlaceOf words an answer that a proxy has given for the daemon.
const inPlaceOf = ({ status }) => `${status === 413 ? words.tooLarge : words.noAnswer} (${status})`;

async function call(path, body, query = {}) {
  const request = path + (typeof body === "string" ? body : body.lastModified);
  const key = unanswered.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  const address = new URL(path, location);
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
  if (!query.dry_run) unanswered.set(request, key);
  try {
    const answer = await fetch(address, { method: "POST", headers: { "Idempotency-Key": key, "Drayd-Page": "1" }, body });
    const text = await answer.text();
    if (answer.status < 500 && !query.dry_run) unanswered.delete(request);
    const part = new DOMParser().parseFromString(text, "text/html").querySelector("body > .receipt");
    return { ok: answer.ok, status: answer.status, text, part: part ?? plainly(inPlaceOf(answer)) };
  } catch {
    return { ok: false, part: plainly(words.offline) };
  }
}

// lastSeen is how far the log had come when what the reader sees was drawn.
const lastSeen = () => document.querySelector("main").dataset.seen;

// proposeAt goes to the proposal that a request makes, or shows why there is none.
async function proposeAt(path, body, show) {
  show(plainly(words.working, ""));
  const answer = await call(path, body);
  if (answer.ok) location.assign(`/proposals/${JSON.parse(answer.text).id}`);
  else show(answer.part);
}

const propose = (running) => proposeAt("/api/proposals", JSON.stringify({ running }), tell);

// showPreview puts a part into a form. Only one that somebody has read, and has not changed the form since, is confirmed.
function showPreview(form, part, confirms = false) {
  const button = form.querySelector(".buttons button");
  form.querySelector(".preview").replaceChildren(...(part ? [part] : []));
  form.toggleAttribute("data-previewed", confirms);
  // A dialog with no fields has nothing to put right, so a refusal leaves only what that offers. News can be overruled.
  button.hidden = Boolean(form.dataset.body && part?.matches(".refused:not([data-seen])") && part.querySelector("ul"));
  button.textContent = confirms ? button.dataset.confirm : button.dataset.save;
}

function open(dialog, values, seen) {
  const form = dialog.querySelector("form");
  for (const other of document.querySelectorAll("dialog[open]")) other.close();
  form.reset();
  form.dataset.seen = seen;
  showPreview(form, null);
  for (const field of form.querySelectorAll("[name]")) {
    // A reset leaves hidden fields as they were.
    if (field.type === "hidden") field.value = "";
    const value = "json" in field.dataset ? JSON.stringify(values[field.name]) : values[field.name];
    if (field.name in values) field[field.type === "checkbox" ? "checked" : "value"] = value;
    field.dataset.was = field.value;
  }
  dialog.showModal();
  dialog.dispatchEvent(new Event("opened"));
  return form;
}

function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  if ("json" in field.dataset) return JSON.parse(field.value);
  return field.type === "number" && field.value ? Number(field.value) : field.value;
}

// put takes a name such as set.deadline for a field of a field.
function put(body, name, value) {
  const [first, ...rest] = name.split(".");
  if (rest.length) put((body[first] ??= {}), rest.join("."), value);
  else body[first] = value;
}

// requestOf puts the fields that the form's path names into that, and the rest into the body.
function requestOf(form) {
  let path = form.dataset.post ?? form.dataset.proposeAt;
  if (form.dataset.body) return [path, form.dataset.body];
  const body = {};
  const changesOnly = "changesOnly" in form.dataset;
  for (const field of form.querySelectorAll("[name]")) {
    if (path.includes(`{${field.name}}`)) path = path.replace(`{${field.name}}`, () => encodeURIComponent(field.value.trim()));
    else if (field.type === "checkbox" || field.value !== (changesOnly && field.type !== "hidden" ? field.dataset.was : "")) put(body, field.name, valueOf(field));
  }
  // An empty choice of terminal means all, which have a route of their own.
  return [path.replace("//", "/"), JSON.stringify(body)];
}

// save shows first whatever would stop holding or be presumed. A change with no such consequence is made at once.
async function save(form) {
  const [path, body] = requestOf(form);
  const { seen } = form.dataset;
  const isRetry = unanswered.has(path + body);
  if (!form.hasAttribute("data-previewed") && !isRetry) {
    const preview = await call(path, body, { seen, dry_run: true });
    if (!preview.ok) return refuse(form, preview);
    if (form.dataset.body || preview.part.matches(".doubtful, [data-many], [data-disrupts]")) return showPreview(form, preview.part, true);
  }
  const answer = await call(path, body, { seen });
  if (!answer.ok) return refuse(form, answer);
  form.closest("dialog").close();
  showReceipt(answer.part);
  if (answer.part.matches("[data-disrupts]")) {
    sessionStorage.setItem("receipt", answer.text);
    await propose(true);
  }
}

function refuse(form, answer) {
  showPreview(form, answer.part);
  // The reader has now been told the news, and may send the change again.
  if (answer.part.dataset.seen) form.dataset.seen = answer.part.dataset.seen;
}

function showReceipt(part) {
  tell(part);
  dispatchEvent(new Event("changed"));
}

async function whileBusy(button, work) {
  button.disabled = true;
  await work().finally(() => (button.disabled = false));
}

// confirmPost has a button's change go the same way as a form's, in a dialog that has only its preview.
function confirmPost(button, seen) {
  const dialog = document.getElementById("confirm");
  const form = dialog.querySelector("form");
  form.querySelector("h2").textContent = button.textContent;
  Object.assign(form.dataset, { post: button.dataset.post, body: button.dataset.values ?? "{}" });
  open(dialog, {}, seen).requestSubmit();
}

async function postAndGo({ post, then }) {
  // What the page shows is about to go, so it must not be asked for again.
  document.body.toggleAttribute("data-leaving", true);
  const answer = await call(post, "{}");
  document.body.toggleAttribute("data-leaving", answer.ok);
  if (answer.ok) location.assign(then);
  else tell(answer.part);
}

addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.dataset.post && !form.dataset.proposeAt) return;
  event.preventDefault();
  whileBusy(form.querySelector(".buttons button"), () => (form.dataset.post ? save(form) : proposeAt(...requestOf(form), (part) => showPreview(form, part))));
});

addEventListener("input", (event) => {
  if (event.target.form?.querySelector(".preview")) showPreview(event.target.form, null);
});

addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  const data = button.dataset;
  const seen = button.closest("[data-seen]")?.dataset.seen ?? lastSeen();
  if (data.open) open(document.getElementById(data.open), { ...data, ...JSON.parse(data.values ?? "{}") }, seen);
  else if ("close" in data) button.closest("dialog").close();
  else if ("dismiss" in data) answerBox.hidden = true;
  else if (data.propose) whileBusy(button, () => propose(data.propose === "running"));
  else if (data.then) whileBusy(button, () => postAndGo(data));
  else if (data.post) confirmPost(button, seen);
});

// A receipt follows its reader to the proposal that it leads to.
const carried = sessionStorage.getItem("receipt");
sessionStorage.removeItem("receipt");
if (carried) tell(new DOMParser().parseFromString(carried, "text/html").querySelector(".receipt"));
