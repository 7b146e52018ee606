// A page's fields in the URL fragment, which browsers never send to a server.
//
// Version 1: #v=1&lang=de&formula=…&value-L=…&end=1, with the form controls' names as keys.
// `lang` says how ambiguous numbers were meant, and `end` shows that the link is whole.

import { part, texts } from "./dom.js";

const VERSION = "1";

/** @typedef {Map<string, string>} Fields */

/** @param {Fields} fields */
export function saveLink(fields) {
  const filled = [...fields].filter(([, value]) => value);
  const fragment = `#${new URLSearchParams([["v", VERSION], ...new Map(filled), ["end", "1"]])}`;
  if (filled.length < 2 && !location.hash.startsWith("#v=1&lang")) return;
  try {
    history.replaceState(null, "", fragment);
  } catch {
    // Safari limits how often; the next keystroke catches up.
  }
  keepOnLanguageSwitch(fragment);
  if (filled.length > 1) part("link-error").textContent = "";
}

/**
 * Calls `open` with the link's fields, now and whenever it changes. A broken link changes nothing.
 * @param {(fields: Fields) => void} open
 */
export function followLinks(open) {
  const follow = () => {
    const fragment = location.hash.slice(1);
    if (!fragment || document.getElementById(fragment)) return;
    const { v, end, ...rest } = Object.fromEntries(new URLSearchParams(fragment));
    const isWhole = v === VERSION && end === "1" && !/%(?![0-9a-f]{2})/i.test(fragment);
    const fault = Number(v) > Number(VERSION) ? texts.link_newer : texts.link_broken;
    part("link-error").textContent = isWhole ? "" : fault;
    if (!isWhole) return;
    keepOnLanguageSwitch(location.hash);
    open(new Map(Object.entries(rest)));
  };
  addEventListener("hashchange", follow);
  follow();
}

/** @param {string} fragment */
function keepOnLanguageSwitch(fragment) {
  for (const link of document.querySelectorAll("a")) if (link.hreflang) link.hash = fragment;
}
