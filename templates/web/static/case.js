// Keeps the draft, sends it after each edit, and shows what comes back. It interprets no value.
import { byId, lang, post, shelf, tell, titleOf } from "./common.js";
import { applyMarks, redraw, reveal } from "./drawing.js";

const PAUSE_MS = 120;
const id = location.hash.slice(1);
const [form, result] = [byId("form"), byId("result")];
let state = shelf.get(id);
let latest = 0;
let pause, undoDraft, formIsBehind, saveFailed;

function save(edited) {
  if (edited) Object.assign(state, { edited, changed: Date.now() });
  try {
    shelf.put(id, state);
    saveFailed = false;
  } catch (error) {
    saveFailed = true;
    tell(byId("alert"), error.message);
  }
}

function offerUndo(draft) {
  undoDraft = draft;
  byId("undoable").hidden = !draft;
}

const visit = () => ({ draft: state.draft, pinned: state.pinned, section: state.section, doubts: state.doubts.length });

/** From now until the next reply, the result on the page is not that of the draft. */
function outdate() {
  clearTimeout(pause);
  result.setAttribute("aria-busy", true);
  return ++latest;
}

async function update({ redrawForm = false, action, focus, folds = true } = {}) {
  const turn = outdate();
  // Nothing may be typed into a form that is about to be replaced: its rows may no longer be the draft's.
  const focused = form.contains(document.activeElement) && document.activeElement.id;
  form.inert = formIsBehind ||= redrawForm || Boolean(action);
  let reply;
  try {
    reply = await (await post("update", { ...visit(), with_form: formIsBehind, action })).json();
  } catch (error) {
    if (turn !== latest) return;
    if (!action) return showFailure(error);
    tell(byId("alert"), error.message);
    return update({ focus: focused });
  }
  if (turn !== latest) return;
  if (action) {
    offerUndo(["remove", "join", "import"].includes(action.verb) ? state.draft : null);
    state.draft = reply.draft;
    save(true);
  }
  if (formIsBehind) redraw(form, reply.form, { folds });
  form.inert = formIsBehind = false;
  show(reply);
  if (action?.verb === "toggle") byId(focused)?.focus();
  else if (reply.focus ?? focus) reveal(reply.focus ?? focus);
}

function show(reply) {
  redraw(byId("tabs"), reply.tabs);
  redraw(result, reply.result);
  applyMarks(reply.marks);
  result.setAttribute("aria-busy", false);
  byId("title").textContent = titleOf(state);
  document.title = `${titleOf(state)} · tunnelcheck`;
  const doubts = state.doubts.map((doubt) => Object.assign(document.createElement("li"), { textContent: doubt[lang] }));
  byId("doubts").querySelector("ul").replaceChildren(...doubts);
  byId("doubts").hidden = !doubts.length;
  if (byId("spoken").textContent !== byId("verdict").textContent) byId("spoken").textContent = byId("verdict").textContent;
}

function showFailure(error) {
  result.replaceChildren(byId("no-result").content.cloneNode(true));
  result.querySelector(".alert").textContent = byId("spoken").textContent = error.message;
  result.setAttribute("aria-busy", false);
}

function edit({ target }) {
  if (target.dataset.verb) return;
  const path = JSON.parse(target.dataset.path);
  if (target.files) return importFile(target.files[0], path);
  const last = path.pop();
  path.reduce((group, step) => (group[step] ??= {}), state.draft)[last] = target.value;
  offerUndo(null);
  save(true);
  outdate();
  pause = setTimeout(update, PAUSE_MS);
}

function importFile(file, path) {
  if (!file) return;
  dismiss(null);
  if (file.size > form.dataset.limit) return tell(byId("alert"), form.dataset.tooLarge);
  const reader = new FileReader();
  reader.onload = () => update({ action: { verb: "import", path, value: file.name, content: reader.result.split(",")[1] } });
  reader.onerror = () => tell(byId("alert"), reader.error.message);
  reader.readAsDataURL(file);
}

function replaceDraft(draft, undoable) {
  offerUndo(undoable);
  state.draft = structuredClone(draft);
  save(true);
  update({ redrawForm: true });
}

function change(values) {
  Object.assign(state, values);
  save(true);
  update();
}

async function download({ download: path, busy }) {
  tell(byId("progress"), busy);
  try {
    const response = await post(path, visit());
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    tell(byId("progress"), `${byId("progress").dataset.done} ${name}`);
    tell(byId("alert"), decodeURIComponent(response.headers.get("X-Warning") ?? ""));
  } catch (error) {
    tell(byId("progress"), null);
    tell(byId("alert"), error.message);
  }
}

function go({ section = state.section, field, verb, path, value }, control) {
  const action = verb && { verb, path: JSON.parse(path), value: value ?? control.value };
  const moved = section !== state.section;
  state.section = section;
  save(false);
  if (moved && !field) scrollTo(0, 0);
  // After a removal or a copy the rows have other numbers, so their folds start afresh.
  update({ redrawForm: true, action, focus: field, folds: !["remove", "copy"].includes(verb) });
}

const BUTTONS = {
  pin: () => change({ pinned: structuredClone(state.draft) }),
  unpin: () => change({ pinned: null }),
  confirm: () => change({ doubts: [] }),
  restore: () => replaceDraft(state.pinned, state.draft),
  undo: () => replaceDraft(undoDraft, null),
  retry: () => update(),
};

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (menu.contains(except)) continue;
    if (menu.contains(document.activeElement)) menu.firstElementChild.focus();
    menu.open = false;
  }
}

function dismiss(except) {
  closeMenus(except);
  if (!saveFailed && !byId("alert").contains(except)) tell(byId("alert"), null);
  if (byId("progress").textContent.startsWith(byId("progress").dataset.done)) tell(byId("progress"), null);
}

function press(event) {
  const control = event.target.closest("button, a, input[data-verb]");
  dismiss(control ? null : event.target);
  if (!control) return;
  if (control.matches("a[href^='#']")) event.preventDefault();
  if (Object.hasOwn(BUTTONS, control.id)) BUTTONS[control.id]();
  else if (control.dataset.download) download(control.dataset);
  else if (control.dataset.section || control.dataset.verb) go(control.dataset, control);
  else if ("jump" in control.dataset) result.focus();
}

function takeOver(event) {
  if (event.key !== shelf.key(id) || !event.newValue) return;
  state = { ...JSON.parse(event.newValue), section: state.section }; // the same case, changed in another tab
  offerUndo(null);
  update({ redrawForm: true });
}

if (state) {
  byId("language").hash = id;
  form.addEventListener("input", edit);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("click", press);
  addEventListener("keydown", (event) => event.key === "Escape" && dismiss(null));
  addEventListener("storage", takeOver);
  addEventListener("hashchange", () => location.reload());
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  addEventListener("beforeunload", (event) => saveFailed && event.preventDefault());
  update({ redrawForm: true });
} else {
  location.replace(`/?lang=${lang}`);
}
