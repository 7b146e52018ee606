// Cut a pasted formula into tokens. The twin of heatcalc/core/formula/tokens.py.

import { GROUP_SPACES } from "./numbers.js";
import { Problem } from "./problem.js";

/** @typedef {{kind: string, text: string, span: [number, number]}} Token */

const LETTER = "A-Za-zÀ-ÖØ-öø-ɏΑ-ω";
const WORD = String.raw`[${LETTER}0-9\u0300-\u036f]`;
const GLUED_TIMES = String.raw`(?<=[0-9)\]])x(?![a-z_])`;
const PATTERNS = Object.entries({
  unit: String.raw`(?:(?<=[)\]])\s*|\s+(?=in ))(?:in )?(?:€|EUR|Euro|ct|Ct|Cent) ?/[A-Za-z/ ²³]*\s*$`,
  skip: String.raw`[\s$\u00ad\u200b\u2061\u2062\ufeff]+|\\(?:left|right|text\{[^{}]*\}|[,;! ])`,
  number: String.raw`[1-9]\d{0,2}(?:[${GROUP_SPACES}]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*`,
  "*": String.raw`\*(?!\*)|[·×⋅∙•∗]|\\times|\\cdot|${GLUED_TIMES}`,
  frac: String.raw`\\d?frac`,
  name: String.raw`[${LETTER}](?:(?!${GLUED_TIMES})${WORD}|_\{(?:${WORD}|[ ,_\\]|\([0oO]\))*\}|_(?!\{))*(?:\([0oO]\)| 0(?![0-9.,]))?`,
  "/": "[/:÷∕⁄]",
  "+": String.raw`\+`,
  "-": "[-−–—‐‑]",
  "^": String.raw`\^|\*\*`,
  "%": String.raw`\\?%`,
  "(": String.raw`[(\[{]`,
  ")": String.raw`[)\]}]`,
  ";": ";",
  "=": "=",
});
const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join("|"), "y");
const UNIT_WORDS = ["€", "EUR", "Euro", "ct", "Ct", "Cent", "kWh", "MWh"];
const FUNCTIONS = ["min", "max", "round", "trunc", "ceil"];

/** @param {string} text */
const plainDigits = (text) =>
  text.replace(/[₀-₉₍₎ₒ]/g, (lowered) => "0123456789()o"["₀₁₂₃₄₅₆₇₈₉₍₎ₒ".indexOf(lowered)]);

/** L0, L_0, L₀, L(0) and L(o) are one name. @param {string} name */
const canonical = (name) =>
  name
    .normalize("NFC")
    .replace(/\([0oO]\)|_o$/g, "0")
    .replace(/[\s\\{},_]+/g, "_")
    .replace(/^_|_$|_(?=\d)/g, "");

/** @param {string} source */
export function tokenize(source) {
  const text = plainDigits(source);
  /** @type {Token[]} */
  const tokens = [];
  for (let start = 0; start < text.length; ) {
    TOKEN.lastIndex = start;
    const found = TOKEN.exec(text);
    let word = found?.[0] ?? String.fromCodePoint(text.codePointAt(start) ?? 0);
    if (!found || UNIT_WORDS.includes(word)) {
      const cause = UNIT_WORDS.includes(word) ? "unit" : word === "," ? "comma" : "character";
      throw new Problem(`formula.${cause}`, { text: word }, [start, start + word.length]);
    }
    let [kind] = PATTERNS[found.slice(1).findIndex((group) => group !== undefined)];
    const called = word.replace(/\(0\)$/, "").toLowerCase();
    if (kind === "name" && FUNCTIONS.includes(called)) [kind, word] = ["function", called];
    const spelling = kind === "name" ? canonical(word) : word;
    if (kind !== "skip" && kind !== "unit")
      tokens.push({ kind, text: spelling, span: [start, start + word.length] });
    start += word.length;
  }
  tokens.push({ kind: "end", text: "", span: [text.length, text.length] });
  markTimesSigns(tokens);
  return tokens;
}

/** A lone x between two operands multiplies; anywhere else it is a name. @param {Token[]} tokens */
function markTimesSigns(tokens) {
  tokens.forEach((token, index) => {
    const follows = ["number", "name", ")", "%"].includes(tokens[index - 1]?.kind);
    const precedes = ["number", "name", "(", "function", "frac"].includes(tokens[index + 1]?.kind);
    if (/^[xX]$/.test(token.text) && follows && precedes) token.kind = "*";
  });
}
