// Forms work without this script. With it they save as the user types, show errors at once and hide what does not apply.
"use strict";
document.documentElement.classList.add("has-script");

const PAUSE_MS = 250;
const RETRY_MS = 4000;
const WARM_UP_MS = 500;

// Logging in from another tab changes the token that this page was drawn with.
function renewToken(form) {
  const [input, token] = [form.elements.namedItem("csrfmiddlewaretoken"), document.cookie.match(/(?:^|; )csrftoken=(\w+)/)];
  if (input && token) input.value = token[1];
}

function showApplicable(form) {
  for (const element of form.querySelectorAll("[data-when]")) {
    element.hidden = !JSON.parse(element.dataset.when).every(([name, values, heldWhenDrawn]) => {
      const control = form.elements.namedItem(name);
      return control ? values.includes(control.value) : heldWhenDrawn;
    });
  }
}

function addRow(group) {
  const rows = group.querySelectorAll(".row");
  const last = rows[rows.length - 1];
  const row = last.cloneNode(true);
  const [from, to] = [rows.length - 1, rows.length].map((index) => `${group.dataset.rows}.${index}`);
  for (const element of row.querySelectorAll("*")) {
    for (const attribute of element.attributes) attribute.value = attribute.value.replace(from, to);
    element.removeAttribute("aria-invalid");
    if (element.matches(".error, .question")) element.textContent = "";
  }
  for (const control of row.querySelectorAll("input, select")) control.value = "";
  row.hidden = false;
  last.after(row);
  row.querySelector("input, select").focus();
}

function show(form, answer) {
  for (const element of form.querySelectorAll("[data-error]")) {
    const message = answer.errors[element.dataset.error] || "";
    element.textContent = message;
    const control = form.elements.namedItem(element.dataset.error);
    if (control instanceof Element) control.setAttribute("aria-invalid", message ? "true" : "false");
  }
  for (const element of form.querySelectorAll("[data-question]")) {
    element.textContent = answer.questions[element.dataset.question] || "";
  }
  for (const [id, html] of Object.entries(answer.regions || {})) {
    const region = document.getElementById(id);
    // Redrawing an unchanged region could swallow a click on one of its buttons.
    if (region && region.dataset.html !== html) region.innerHTML = region.dataset.html = html;
  }
  for (const [name, text] of Object.entries(answer.placeholders || {})) {
    const control = form.elements.namedItem(name);
    if (control instanceof HTMLInputElement) control.placeholder = text;
  }
}

function postLive(form, body) {
  return fetch(form.action, { method: "POST", body, headers: { "X-Live": "1", "X-Asks-Again": "1" }, keepalive: true });
}

// A reloaded page can overtake the last save of the one before it. Sending that save twice changes nothing.
async function catchUp(form) {
  const last = sessionStorage.getItem(form.action);
  sessionStorage.removeItem(form.action);
  if (!last || performance.getEntriesByType("navigation")[0]?.type !== "reload") return;
  const answer = await postLive(form, new URLSearchParams(last)).then((response) => response.json()).catch(() => ({}));
  if (answer.revision > form.elements.namedItem("_revision").value) location.reload();
}

function keepSaved(form) {
  const status = document.querySelector("[data-save-status]");
  const sequence = form.elements.namedItem("_sequence");
  let timer;
  let unsaved = false;
  let sending = null;
  let posted;
  let leaving = false;
  let cutOff = false; // The last save did not reach the draft, so sending the form would lose what is on it.

  function report(state) {
    const failed = ["failed", "refused", "full"].includes(state);
    status.textContent = status.dataset[state];
    status.classList.toggle("failed", failed);
    status.classList.toggle("waiting", state === "waiting");
    // A verdict that no longer belongs to what is on the form must not look current.
    for (const element of document.querySelectorAll("[data-result]")) {
      element.classList.toggle("stale", failed || state === "waiting");
    }
  }

  function post() {
    renewToken(form);
    sequence.value = Number(sequence.value) + 1;
    posted = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    return postLive(form, posted);
  }

  function save() {
    return (sending ??= send().finally(() => (sending = null)));
  }

  async function send() {
    if (leaving) return;
    unsaved = false;
    let response;
    try {
      response = await post();
      cutOff = !response.ok && ![409, 500].includes(response.status);
      if (leaving) return;
      if (response.status === 409) return form.requestSubmit(); // The server's page offers both versions.
      if (!response.ok) throw new Error(response.statusText);
      const answer = await response.json();
      if (answer.waiting) {
        report("waiting");
        return schedule(WARM_UP_MS);
      }
      form.elements.namedItem("_revision").value = answer.revision;
      if (unsaved) return schedule(0);
      show(form, answer);
      report("saved");
    } catch {
      unsaved = true;
      cutOff ||= !response;
      report({ 403: "refused", 404: "refused", 507: "full" }[response?.status] || "failed");
      schedule(RETRY_MS);
    }
  }

  function schedule(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  form.addEventListener("input", (event) => {
    if (event.target.type === "file") return;
    unsaved = true;
    leaving = false;
    if (!status.matches(".failed, .waiting")) report("saving");
    schedule(PAUSE_MS);
  });
  form.addEventListener("submit", async (event) => {
    // Enter in a field saves it in place. Only a chosen file needs the page to be sent.
    const hasFile = [...form.querySelectorAll("[type=file]")].some((input) => input.files.length);
    if (event.submitter?.matches("[data-stay]") && !hasFile) {
      event.preventDefault();
      unsaved = true;
      return schedule(0);
    }
    if (cutOff) {
      event.preventDefault();
      await save();
      if (!cutOff && !leaving) form.requestSubmit(event.submitter?.isConnected ? event.submitter : null);
      return;
    }
    leaving = true;
    sequence.value = Number(sequence.value) + 1;
  });
  // Changing the language or logging out must not overtake the last save.
  document.addEventListener("submit", async (event) => {
    if (event.target === form || status.matches(".failed") || !(unsaved || sending)) return;
    event.preventDefault();
    await sending;
    if (unsaved) await save();
    if (!unsaved && !leaving) event.target.requestSubmit(event.submitter);
  });
  window.addEventListener("beforeunload", (event) => {
    if (leaving || !(unsaved || sending)) return;
    if (unsaved && status.matches(".failed")) return event.preventDefault();
    if (unsaved) post();
    sessionStorage.setItem(form.action, posted);
  });
  document.addEventListener("visibilitychange", () => unsaved && save());
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());
}

// A form that only its buttons save asks before it is left.
function guard(form) {
  let typed = false;
  form.addEventListener("input", () => (typed = true));
  form.addEventListener("submit", () => (typed = false));
  window.addEventListener("beforeunload", (event) => typed && event.preventDefault());
}

function suggest(input) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}-options`, role: "listbox", hidden: true });
  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  let active = 0;

  function open(visible) {
    list.hidden = !visible;
    input.ariaExpanded = String(visible);
  }

  function highlight(index) {
    active = (index + list.children.length) % list.children.length;
    [...list.children].forEach((item, at) => (item.ariaSelected = String(at === active)));
    input.setAttribute("aria-activedescendant", `${list.id}-${active}`);
  }

  function pick(item) {
    input.value = item.textContent;
    open(false);
    input.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: "picked" }));
  }

  input.addEventListener("input", async (event) => {
    if (event.detail === "picked") return;
    const typed = input.value;
    const found = await fetch(`${input.dataset.suggest}?${new URLSearchParams({ q: typed })}`).then((r) => r.json()).catch(() => ({}));
    if (typed !== input.value || document.activeElement !== input) return;
    const items = (found.options || []).map((textContent, at) =>
      Object.assign(document.createElement("li"), { id: `${list.id}-${at}`, role: "option", textContent }));
    list.replaceChildren(...items);
    open(items.length > 0);
    highlight(0);
  });
  input.addEventListener("keydown", (event) => {
    const action = {
      ArrowDown: () => highlight(active + 1),
      ArrowUp: () => highlight(active - 1),
      Enter: () => pick(list.children[active]),
      Escape: () => open(false),
    }[event.key];
    if (list.hidden || !action) return;
    event.preventDefault();
    action();
  });
  input.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (event.target !== list) pick(event.target);
  });
}

for (const form of document.querySelectorAll("form[data-live]")) {
  keepSaved(form);
  catchUp(form);
  form.addEventListener("input", () => showApplicable(form));
  form.addEventListener("click", (event) => {
    const button = event.target.closest("[data-add-row], .remove");
    if (!button) return;
    event.preventDefault();
    if (!button.matches(".remove")) return addRow(button.closest("[data-rows]"));
    const row = button.closest(".row");
    for (const control of row.querySelectorAll("input, select")) {
      if (control instanceof HTMLSelectElement && ![...control.options].some((option) => !option.value)) control.add(new Option("—", ""), 0);
      control.value = "";
    }
    row.hidden = row.parentElement.querySelectorAll(".row:not([hidden])").length > 1;
    form.dispatchEvent(new Event("input"));
  });
}
document.addEventListener("submit", (event) => renewToken(event.target));
document.querySelectorAll("form[data-guarded]").forEach(guard);
document.querySelectorAll("input[data-suggest]").forEach(suggest);
document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });

// A link to a field opens the folded group that holds it.
const target = location.hash && document.getElementById(decodeURIComponent(location.hash.slice(1)));
if (target) {
  target.closest("details")?.setAttribute("open", "");
  target.scrollIntoView({ block: "center" });
  target.focus();
}
