// Keeps a form, its link and the engine's answer in step. It moves text and computes nothing.

import { fill, lang, part } from "./dom.js";
import { startEngine } from "./engine.js";
import { followLinks, saveLink } from "./link.js";
import { buttons, offer, showLetter } from "./takeaways.js";

/**
 * @typedef {object} Update What the engine wants changed, by the elements' ids.
 * @property {Record<string, string>} [fields]
 * @property {Record<string, string>} [html]
 * @property {Record<string, Record<string, string | boolean>>} [attributes]
 * @property {string} [letter]
 * @property {string} [focus]
 * @property {{name: string, text: string}} [file]
 */

const form = /** @type {HTMLFormElement} */ (part("checker").querySelector("form"));
const controls = () =>
  /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("input, select, textarea"));

// Values of names that leave the formula stay here, so that a typo loses nothing.
let fields = new Map([["lang", lang]]);
// What the engine was last asked about. Its answer must not undo what was typed since.
let asked = fields;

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
    fill(holder, (templates.find(({ id }) => id === choice) ?? templates[0]).innerHTML);
  }
}

function showFields() {
  for (const control of controls()) {
    const value = fields.get(control.id);
    if (control.type === "checkbox") control.checked = Boolean(value);
    else if (control.value !== value) control.value = value ?? presetOf(control) ?? "";
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
      control.value = presetOf(control) ?? "";
    }
  }
}

/** @param {Update} update */
function apply({ fields: entered, html = {}, attributes = {}, letter, focus, file }) {
  for (const [name, value] of Object.entries(entered ?? {})) {
    if (fields.get(name) === asked.get(name)) fields.set(name, value);
  }
  if (entered) saveLink(fields);
  // Twice, since some parts lie within others that are only just being filled.
  for (const _ of [1, 2]) for (const [id, content] of Object.entries(html)) fill(part(id), content);
  for (const [id, named] of Object.entries(attributes)) {
    for (const [name, value] of Object.entries(named)) {
      if (typeof value === "boolean") part(id)?.toggleAttribute(name, value);
      else part(id)?.setAttribute(name, value);
    }
  }
  showFields();
  if (letter) showLetter(letter);
  if (focus) part(focus).focus();
  if (file) offer(file);
}

const ask = startEngine((action) => {
  asked = new Map(fields);
  return { page: form.id, lang, fields: Object.fromEntries(fields), action };
}, apply);

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", (event) => {
  const control = /** @type {HTMLInputElement} */ (event.target);
  const before = fields.get(control.id) ?? "";
  fields.set(control.id, typedIn(control));
  for (const holder of form.querySelectorAll("[data-by]")) {
    const choice = holder.getAttribute("data-by") ?? "";
    fields.set(choice, part(choice).value);
  }
  saveLink(fields);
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
if (fields.size > 1 && !location.hash) saveLink(fields);
showChosenFields();
followLinks((opened) => {
  fields = new Map([["lang", lang], ...opened]);
  showChosenFields();
  showFields();
  ask();
});
