// Keeps a form, its link and the engine's answer in step. It moves text and computes nothing.

import { fill, lang, part } from "./dom.js";
import { startEngine } from "./engine.js";
import { chosenFiles, forgetFiles, watchFiles } from "./files.js";
import { followLinks, saveLink } from "./link.js";
import { buttons, offer, showLetter } from "./takeaways.js";

/**
 * @typedef {object} Update What the engine wants changed, by the elements' ids.
 * @property {Record<string, string>} [fields]
 * @property {Record<string, string>} [html]
 * @property {Record<string, Record<string, string | boolean>>} [attributes]
 * @property {string} [letter]
 * @property {string} [focus]
 * @property {string} [reveal]
 * @property {Record<string, string>} [link] The fields that a link may hold.
 * @property {never[]} [files] Set when the chosen files no longer count.
 * @property {{name: string, text: string}} [file]
 */

const FIELDS = ":is(input, select, textarea):not(#file, #letter)";
const form = /** @type {HTMLFormElement} */ (part("checker").querySelector("form"));
const controls = () => /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll(FIELDS));

// Values of names that leave the formula stay here, so that a typo loses nothing.
let fields = new Map([["lang", lang]]);
let isTyping = false;
// What the engine was last asked about. Its answer must not undo what was typed since.
let asked = fields;
// A box that may hold a letter goes into the link only as the engine words it.
const saveAllButLetter = () => part("formula") || saveLink(fields);

/** @param {HTMLInputElement} control */
const typedIn = ({ type, checked, value }) => (type === "checkbox" && !checked ? "" : value);

/** @param {HTMLInputElement} control */
const presetOf = (control) =>
  control instanceof HTMLSelectElement
    ? (control.querySelector("option[selected]") ?? control.options[0]).getAttribute("value")
    : control.defaultValue;

/** Fields that depend on a choice come with the page, so that they need no engine. */
function showChosenFields() {
  for (const holder of form.querySelectorAll("[data-by]")) {
    const choice = fields.get(holder.getAttribute("data-by") ?? "");
    const templates = [...form.querySelectorAll("template")];
    fill(
      holder,
      (templates.find(({ dataset }) => dataset.for === choice) ?? templates[0]).innerHTML,
    );
  }
}

function showFields() {
  for (const control of controls()) {
    // A value that was read stays until it is typed over.
    const isRead = control.id.startsWith("given-") && control !== document.activeElement;
    const value = isRead ? fields.get(control.id) || undefined : fields.get(control.id);
    if (control.type === "checkbox") control.checked = Boolean(value);
    else if (control.value !== value) control.value = value ?? presetOf(control) ?? "";
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
      control.value = presetOf(control) ?? "";
    }
  }
}

/** @param {Update} update */
function apply({ fields: entered, html = {}, attributes = {}, letter, link, ...rest }) {
  for (const [name, value] of Object.entries(entered ?? {})) {
    if (fields.get(name) === asked.get(name)) fields.set(name, value);
  }
  if (link) saveLink(new Map([["lang", fields.get("lang") ?? lang], ...Object.entries(link)]));
  else if (entered) saveAllButLetter();
  if (rest.files) forgetFiles();
  showChosenFields();
  // Twice, since some parts lie within others that are only just being filled.
  for (const _ of [1, 2]) for (const [id, content] of Object.entries(html)) fill(part(id), content);
  for (const [id, named] of Object.entries(attributes)) {
    for (const [name, value] of Object.entries(named)) {
      if (typeof value === "boolean") part(id)?.toggleAttribute(name, value);
      else part(id)?.setAttribute(name, value);
    }
  }
  showFields();
  if (letter !== undefined) showLetter(letter);
  if (rest.focus) part(rest.focus).focus();
  if (rest.reveal && !isTyping) part(rest.reveal).scrollIntoView({ block: "center" });
  if (rest.file) offer(rest.file);
}

const ask = startEngine((action) => {
  asked = new Map(fields);
  return { page: form.id, lang, fields: Object.fromEntries(fields), action, files: chosenFiles() };
}, apply);

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target === part("reply"))
    part("reply-field").nextElementSibling?.dispatchEvent(new Event("click", { bubbles: true }));
});
form.addEventListener("input", (event) => {
  const control = /** @type {HTMLInputElement} */ (event.target);
  if (!control.matches(FIELDS)) return;
  isTyping = /^(insertText|insertComposition|insertLine|delete)/.test(
    `${Reflect.get(event, "inputType")}`,
  );
  const before = fields.get(control.id) ?? "";
  fields.set(control.id, typedIn(control));
  for (const holder of form.querySelectorAll("[data-by]")) {
    const choice = holder.getAttribute("data-by") ?? "";
    fields.set(choice, part(choice).value);
  }
  // Until the engine can tell, one short line is taken for a formula.
  if (control.id === "formula" && document.documentElement.dataset.engine !== "ready") {
    part("lone").hidden = !/^.{1,200}$/.test(control.value);
  }
  saveAllButLetter();
  showChosenFields();
  showFields();
  ask(control.dataset.action ? [control.dataset.action, before] : undefined);
});
part("letter")?.addEventListener("input", () => showLetter());
part("checker").addEventListener("click", ({ target }) => {
  const button = /** @type {Element} */ (target).closest("button");
  if (button?.dataset.action) ask(button.dataset.action.split(" "));
  else if (button) buttons[button.id]?.();
});

// Someone on a slow connection may have begun to type before this script arrived.
for (const control of controls()) {
  if (typedIn(control) !== presetOf(control)) fields.set(control.id, typedIn(control));
}
if (fields.size > 1 && !location.hash) saveAllButLetter();
watchFiles(() => {
  isTyping = false;
  ask(["files"]);
});
showChosenFields();
followLinks((opened) => {
  fields = new Map([["lang", lang], ...opened]);
  forgetFiles();
  showChosenFields();
  showFields();
  for (const fold of form.querySelectorAll("details[data-opens]")) {
    const isFilled = [...fold.querySelectorAll("input")].some(({ id }) => fields.get(id));
    fold.toggleAttribute("open", isFilled);
  }
  ask();
});
