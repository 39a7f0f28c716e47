// Puts the server's replies on the page. The server escapes its HTML; marks are set as text.
import { byId } from "./common.js";

const CONTROLS = "input:not([type=radio]), input:checked, select, textarea";
let marked = [];

/** Replaces an element's content, and keeps the focus and what the user folded or unfolded. */
export function redraw(element, html, { folds = true } = {}) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  const open = folds ? [...element.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]) : [];
  element.innerHTML = html;
  for (const [id, state] of open) byId(id)?.toggleAttribute("open", state);
  if (focused) (byId(focused) ?? element).focus({ preventScroll: true });
}

function setMark(id, { state = "", note = "", placeholder = "", text }) {
  const element = byId(id);
  if (!element) return;
  if (text !== undefined) {
    if (element.textContent !== text) element.textContent = text;
    return;
  }
  element.dataset.state = state;
  byId(`${id}--note`).textContent = note;
  const box = byId(`${id}--box`) ?? (element.matches(".flag") && element.querySelector(".options"));
  if (!box) return;
  box.setAttribute("aria-invalid", state === "wrong");
  box.placeholder = placeholder;
}

export function applyMarks(marks) {
  for (const id of marked) if (!(id in marks)) setMark(id, {});
  for (const [id, mark] of Object.entries(marks)) setMark(id, mark);
  marked = Object.keys(marks).filter((id) => marks[id].state);
}

/** Unfolds the way to a field, or to the nearest group around it, and gives it the focus. */
export function reveal(id) {
  while (!byId(id) && id.includes("-")) id = id.slice(0, id.lastIndexOf("-"));
  const target = byId(id) ?? byId("form");
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  const first = byId(`${id}--add`) ?? [...target.querySelectorAll(`${CONTROLS}, button`)].find((c) => c.checkVisibility());
  const control = first ?? target;
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block: "center" });
}
