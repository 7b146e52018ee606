// The page's language, its texts, and safe ways to put things on it.

import { Decimal } from "./core/exact.js";
import { formatNumber } from "./core/writing.js";

/** @typedef {Node | string | false | undefined} Child */

export const lang = document.documentElement.lang === "de" ? "de" : "en";
export const markOf = (/** @type {string} */ language) => (language === "de" ? "," : ".");
export const mark = markOf(lang);

const response = await fetch(new URL("data.json", import.meta.url));
/** What the site's build exports from Python, in the page's language. */
export const exported = JSON.parse(await response.text(), (_, value) => value?.[lang] ?? value);

/** @type {Record<string, string>} */
const texts = exported.texts;

/** @param {unknown} value */
export const say = (value) =>
  value instanceof Decimal ? formatNumber(value, mark, { grouped: true }) : `${value}`;

/** @param {string} key @param {Record<string, unknown>} values */
export const t = (key, values = {}) =>
  texts[key].replace(/\{(\w+)\}/g, (_, name) => say(values[name]));

/** The problem in words. @param {import("./core/problem.js").Problem} problem */
export function describe(problem, source = "") {
  const text = problem.span && source.slice(...problem.span).slice(0, 40);
  return t(problem.code, { text, ...problem.values });
}

/** How ambiguous numbers were read, in a spelling that cannot be taken for thousands. @param {Map<string, Decimal>} readings */
export const readBack = (readings) =>
  [...readings].map(([text, number]) => {
    const value = formatNumber(
      number.places ? number.rounded(number.digits % 10n ? 4 : 2) : number,
      mark,
    );
    return t("input.read_as", { text, value });
  });

/** @param {Child[]} children */
const present = (children) => children.filter((child) => child !== false && child !== undefined);

/**
 * Children are only ever appended, never parsed, so pasted text stays text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

/** Unchanged content is left alone, so a screen reader does not repeat it. @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  const fresh = h("div", {}, ...children);
  if (fresh.innerHTML !== element.innerHTML) element.replaceChildren(...fresh.childNodes);
}

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const control = (id) => /** @type {HTMLInputElement} */ (part(id));

/** A labelled number field with its help and a place for its error. @param {string} name @param {Child} label @param {string} help */
export function numberField(name, label, help = "") {
  const described = { "aria-describedby": `${name}-help ${name}-error` };
  const input = h("input", {
    id: name,
    name,
    inputmode: "decimal",
    autocomplete: "off",
    ...described,
  });
  const caption = h("label", { for: name }, label);
  const error = h("p", { id: `${name}-error`, class: "error" });
  return h(
    "div",
    { class: "field" },
    caption,
    input,
    h("p", { id: `${name}-help`, class: "help" }, help),
    error,
  );
}

/** @param {string} id @param {string} message */
export function flag(id, message) {
  control(id).setAttribute("aria-invalid", `${Boolean(message)}`);
  fill(part(`${id}-error`), message);
}

/** @param {string} label @param {() => void} action */
export function button(label, action) {
  const element = h("button", { type: "button", class: "md-button" }, label);
  element.addEventListener("click", action);
  return element;
}
