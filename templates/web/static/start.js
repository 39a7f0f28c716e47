import { byId, filesOf, lang, post, shelf, tell, titleOf } from "./common.js";

const address = (id) => `/case?lang=${lang}#${id}`;

/** Each opening makes a case of its own, so that none replaces another. */
async function open(content) {
  try {
    const opened = await (await post("open", content())).json();
    const id = crypto.randomUUID().slice(0, 8);
    shelf.put(id, { ...opened, changed: Date.now() });
    location.assign(address(id));
  } catch (error) {
    tell(byId("alert"), error.message);
    byId("alert").scrollIntoView({ block: "nearest" });
  }
  byId("upload").reset();
}

function listRecent() {
  const cases = shelf.ids().map((id) => ({ id, ...shelf.get(id) })).sort((a, b) => b.changed - a.changed);
  const rows = cases.map((state) => {
    const row = byId("recent").querySelector("template").content.cloneNode(true);
    const [link, time, button] = row.firstElementChild.children;
    Object.assign(link, { href: address(state.id), textContent: titleOf(state) });
    time.textContent = new Date(state.changed).toLocaleString(lang, { dateStyle: "medium", timeStyle: "short" });
    button.onclick = () => {
      if (!state.edited || confirm(button.dataset.confirm)) shelf.discard(state.id);
      listRecent();
    };
    return row;
  });
  byId("recent").querySelector("ul").replaceChildren(...rows);
  byId("recent").hidden = !rows.length;
}

byId("upload").onchange = () => open(() => filesOf(byId("upload")));
for (const button of document.querySelectorAll("button.choice")) {
  const choice = new FormData();
  choice.set(button.name, button.value);
  button.onclick = () => open(() => choice);
}
addEventListener("pageshow", listRecent);
addEventListener("storage", listRecent);
