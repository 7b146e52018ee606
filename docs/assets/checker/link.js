// A page's state in the URL fragment, which browsers never send to a server.
//
// Version 1: #v=1&lang=de&formula=…&value-L=…&end=1, with the form controls' names as keys.
// `lang` says how ambiguous numbers were meant, and `end` shows that the link is whole.

import { fill, markOf, part, t } from "./page.js";

const VERSION = "1";

/** @typedef {Map<string, string>} State */

/** @param {State} state */
export const pageMarkOf = (state) => markOf(state.get("lang") ?? "");

/** @param {State} state */
export function saveLink(state) {
  const filled = [...state].filter(([, value]) => value);
  const fragment = `#${new URLSearchParams([["v", VERSION], ...filled, ["end", "1"]])}`;
  try {
    history.replaceState(null, "", fragment);
  } catch {
    // Safari limits how often; the next keystroke catches up.
  }
  keepOnLanguageSwitch(fragment);
  fill(part("link-error"));
}

/** Calls `open` with the link's state, now and whenever it changes. A broken link changes nothing. @param {(state: State) => void} open */
export function followLinks(open) {
  const follow = () => {
    const fragment = location.hash.slice(1);
    if (!fragment || document.getElementById(fragment)) return;
    const { v, end, ...rest } = Object.fromEntries(new URLSearchParams(fragment));
    const isNewer = Number(v) > Number(VERSION);
    const isWhole = v === VERSION && end === "1" && !/%(?![0-9a-f]{2})/i.test(fragment);
    fill(part("link-error"), !isWhole && t(isNewer ? "link_newer" : "link_broken"));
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
