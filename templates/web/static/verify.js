import { byId, filesOf, nameChosenFiles, post, tell } from "./common.js";

const form = byId("inspect");
let latest = 0;

/** A report never stays beside other files than those it is about. */
function clear() {
  byId("report").replaceChildren();
  byId("progress").textContent = "";
  tell(byId("alert"), null);
  return ++latest;
}

form.oninput = () => {
  clear();
  nameChosenFiles();
};
form.onreset = () => setTimeout(form.oninput);
form.onsubmit = async (event) => {
  event.preventDefault();
  const turn = clear();
  byId("progress").textContent = byId("progress").dataset.busy;
  try {
    const reply = await (await post("verify", filesOf(form))).json();
    if (turn !== latest) return;
    byId("report").innerHTML = reply.report;
    byId("report").focus({ preventScroll: true });
    byId("report").scrollIntoView();
  } catch (error) {
    if (turn !== latest) return;
    tell(byId("alert"), error.message);
  }
  byId("progress").textContent = "";
};
nameChosenFiles();
