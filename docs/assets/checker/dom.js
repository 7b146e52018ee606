// The page's elements and the few texts that it needs without the engine.

export const lang = document.documentElement.lang === "de" ? "de" : "en";

/** @param {string} id */
export const part = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {Record<string, string>} */
export const texts = JSON.parse(part("checker").dataset.texts ?? "{}");

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * The HTML is the engine's, which escapes all that was typed. What has not changed is left
 * alone, so that a field keeps its focus and a screen reader does not repeat itself.
 * @param {Element | null} element @param {string} html
 */
export function fill(element, html) {
  if (!element || shown.get(element) === html) return;
  shown.set(element, html);
  element.innerHTML = html;
}
