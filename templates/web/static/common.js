// What the pages share: requests, messages, drop areas, and the cases that this browser keeps.

export const lang = document.documentElement.lang;
export const words = document.body.dataset;
export const byId = (id) => document.getElementById(id);

/** Posts a form or JSON. It throws an error whose message is fit to show. */
export async function post(path, content) {
  const body = content instanceof FormData ? content : JSON.stringify(content);
  const response = await fetch(`/ui/${path}?lang=${lang}`, { method: "POST", body }).catch(() => null);
  if (response?.ok) return response;
  const reply = await response?.json().catch(() => null);
  throw new Error(reply?.errors.join("\n") ?? words.offline);
}

export function tell(element, text) {
  element.textContent = text ?? "";
  element.hidden = !text;
}

/** The server would break off an upload that is too large, and the browser would not say why. */
export function filesOf(form) {
  const data = new FormData(form);
  const bytes = [...data.values()].reduce((sum, value) => sum + (value.size ?? 0), 0);
  if (bytes > form.dataset.limit) throw new Error(form.dataset.tooLarge);
  return data;
}

export function nameChosenFiles() {
  for (const input of document.querySelectorAll(".drop input")) {
    input.parentElement.querySelector("output").value = [...input.files].map((file) => file.name).join(", ");
  }
}

const PREFIX = "tunnelcheck.case.";

export const shelf = {
  key: (id) => PREFIX + id,
  ids: () => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length)),
  get: (id) => JSON.parse(localStorage.getItem(PREFIX + id)),
  discard: (id) => localStorage.removeItem(PREFIX + id),
  put(id, state) {
    try {
      localStorage.setItem(PREFIX + id, JSON.stringify(state));
    } catch {
      throw new Error(words.unsaved);
    }
  },
};

export const titleOf = (state) => (typeof state.draft.title === "string" && state.draft.title.trim()) || words.untitled;

// A file dropped beside a drop area would replace the page.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (event.target.type !== "file" && event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}
