// The letter, the link and the files that a reader takes away.

import { part, texts } from "./dom.js";

let draft = "";

/** A letter that the reader has edited is theirs, and is not overwritten. @param {string} fresh */
export function showLetter(fresh = draft) {
  if (part("letter").value === draft) part("letter").value = fresh;
  draft = fresh;
  part("letter-edited").hidden = part("letter").value === draft;
  part("letter-print").textContent = part("letter").value;
}

/** @param {{name: string, text: string}} file */
export function offer({ name, text }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
}

/** @param {string} content @param {string} done */
async function copy(content, done) {
  try {
    await navigator.clipboard.writeText(content);
    part("copied").textContent = done;
  } catch {
    part("copied").textContent = texts.copy_failed;
  }
}

/** The buttons that need no engine. @type {Record<string, () => void>} */
export const buttons = {
  print: () => print(),
  "copy-link": () => copy(location.href, texts.link_copied),
  "copy-letter": () => copy(part("letter").value, texts.letter_copied),
  "letter-reset": () => {
    part("letter").value = draft;
    showLetter();
  },
  "add-row": () => {
    const [row, following] = part("rows").querySelectorAll("fieldset[hidden]");
    row.removeAttribute("hidden");
    row.querySelector("input")?.focus();
    part("add-row").hidden = !following;
  },
};
