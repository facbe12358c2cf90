// The questions that the page asks. Old phones have no <dialog>.
const LONGEST_DELAY = 12 * 60;

// openDialog calls review as the form changes. That returns what sending it does, or nothing while it cannot be sent.
function openDialog(template, title, review) {
  closeDialog();
  const dialog = Object.assign(document.createElement("div"), { id: "dialog" });
  dialog.append(copyOf(template));
  const form = Object.assign(one("form", dialog), { noValidate: true, tabIndex: -1 });
  if (title) one("h2", form).textContent = title;
  for (const [name, value] of [["role", "dialog"], ["aria-modal", "true"], ["aria-label", one("h2", form).textContent]]) dialog.setAttribute(name, value);
  form.addEventListener("input", () => review(form, false));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const proceed = review(form, true);
    if (!proceed) return one(".verdict", form).scrollIntoView({ block: "center" });
    closeDialog();
    proceed();
  });
  document.body.append(dialog);
  form.focus();
  settle();
  return form;
}

function closeDialog() {
  if (!one("#dialog")) return;
  one("#dialog").remove();
  settle();
}

function showVerdict(form, text, isWrong) {
  Object.assign(one(".verdict", form), { textContent: text, className: isWrong ? "verdict wrong" : "verdict" });
}

function askFirst(title, question, proceed) {
  one(".question", openDialog("question-dialog", title, () => proceed)).textContent = question;
}

function askForDelay() {
  const form = openDialog("delay-dialog", "", (form, isSent) => {
    const [hours, minutes] = [form.elements.hours, form.elements.minutes].map((field) => field.value.normalize("NFKC").trim());
    const length = 60 * Number(hours) + Number(minutes);
    const isSound = /^\d+$/.test(hours + minutes) && length <= LONGEST_DELAY;
    showVerdict(form, !isSound && (isSent || hours + minutes) ? say("badDelay") : "", true);
    return isSound && (() => reportDelay(length));
  });
  for (const button of all(".lengths button", form)) button.textContent = sayLength(button.dataset.minutes * MINUTE);
}

// checkDigitOf takes the first ten characters of an ISO 6346 number. Letters count from 10, skipping multiples of 11.
function checkDigitOf(number) {
  const valueOf = (character) => parseInt(character, 36) + Math.max(0, Math.floor((parseInt(character, 36) - 1) / 10));
  return ([...number.slice(0, 10)].reduce((sum, character, i) => sum + valueOf(character) * 2 ** i, 0) % 11) % 10;
}

// judgeNumber lets any be sent that could be a number, since a container's own may break the rule.
function judgeNumber(number, listed) {
  if (!/^[A-Z]{4}\d{7}$/.test(number)) return { text: say("numberShort"), isRight: false, isWrong: !/^([A-Z]{0,4}|[A-Z]{4}\d{0,6})$/.test(number) };
  if (checkDigitOf(number) !== Number(number[10])) return { text: say("numberWrong"), isRight: false, isWrong: true };
  if (listed && listed !== number) return { text: say("numberOther", { number: listed }), isRight: false, isWrong: true };
  return { text: say("numberRight"), isRight: true, isWrong: false };
}

function askForNumber(load, sheet) {
  const isTaken = load.isAboard || Boolean(load.outcome);
  const review = (form) => {
    const number = form.elements.number.value.normalize("NFKC").toUpperCase().replace(/[\s-]/g, "");
    // The number that the driver gave before is no reason to doubt its correction.
    const { text, isRight, isWrong } = judgeNumber(number, load.number ? "" : load.card.dataset.listed);
    const couldBeOne = /^[A-Z]+\d+$/.test(number);
    showVerdict(form, text, isWrong);
    Object.assign(one(".send", form), { disabled: !couldBeOne, textContent: say(couldBeOne && !isRight ? "sendAnyway" : isTaken ? "send" : "loadedWithNumber") });
    return couldBeOne && (() => (isTaken ? reportOn(load, { event: "number", number }) : reportStep(load, sheet, { event: "loaded", number })));
  };
  const form = openDialog("number-dialog", load.title, review);
  form.elements.number.value = load.number ?? "";
  form.elements.number.focus();
  review(form);
}

function askWhyItFailed(load) {
  const { from, to } = load.card.dataset;
  const form = openDialog("failure-dialog", `${say("failed")} · ${load.title}`, (form, isSent) => {
    const { obstacle, where, remark, left_at: leftAt } = form.elements;
    leftAt.hidden = where.value !== "elsewhere";
    const isWhole = obstacle.value && where.value && (leftAt.hidden || leftAt.value);
    showVerdict(form, isSent && !isWhole ? say("chooseBoth") : "", true);
    const place = where.value === "aboard" ? { event: "still_aboard" } : { event: "failed", left_at: leftAt.hidden ? from : leftAt.value };
    return isWhole && (() => reportOn(load, { ...place, obstacle: obstacle.value, remark: remark.value }));
  });
  one(".at-origin", form).textContent = say("atOrigin", { terminal: placeNamed(from) });
  for (const option of all("option", form).filter((option) => option.value === from || option.value === to)) option.remove();
}
