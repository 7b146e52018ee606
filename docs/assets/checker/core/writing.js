// Write numbers and formulas back as text.

import { Decimal } from "./exact.js";
import { node, rebuilt } from "./tree.js";

/** @typedef {import("./tree.js").Node} Node */
/** @typedef {import("./numbers.js").Mark} Mark */

/** @type {Record<string, string>} */
export const SYMBOLS = { "+": "+", "-": "−", "*": "×", "/": "/" };

/** @param {Decimal | string} number @param {Mark} mark */
export function formatNumber(number, mark, { grouped = false } = {}) {
  const [whole, ...rest] = `${number}`.replace("-", "−").split(".");
  const group = mark === "," ? "." : ",";
  return [grouped ? whole.replace(/\B(?=(\d{3})+$)/g, group) : whole, ...rest].join(mark);
}

/** CO20 reads as twenty, so it is written CO2(0). @param {string} name */
export const spelt = (name) => name.replace(/CO20$/, "CO2(0)");

/** A tree has no negative numbers, only a minus before one. @param {import("./exact.js").Fraction} value */
export function numberNode(value) {
  const digits = `${value instanceof Decimal ? value : value.shortest()}`.replace("-", "");
  const number = node("number", digits);
  return value.top < 0n ? node("sum", "-", [number]) : number;
}

/** Put in the values that are known. @param {Node} root @param {import("./evaluate.js").Values} values */
export const substitute = (root, values) =>
  rebuilt(root, (each) => {
    const value = each.kind === "name" && values.get(each.text);
    return value ? numberNode(value) : each;
  });

/** @param {Node} part @param {Node} parent */
export function needsBrackets(part, parent) {
  if (parent.kind === "call") return false;
  if (parent.kind === "sum") return part.kind === "sum";
  if (parent.kind === "product") return part.kind === "sum" || part.kind === "product";
  return part.parts.length > 0 && part.kind !== "call";
}

/** @param {Node} root @param {Mark} mark @returns {string} */
export function write(root, mark) {
  const { text } = root;
  const parts = root.parts.map((part) =>
    needsBrackets(part, root) ? `(${write(part, mark)})` : write(part, mark),
  );
  switch (root.kind) {
    case "number":
      return formatNumber(text, mark);
    case "name":
      return spelt(text);
    case "sum":
      return parts
        .map((part, i) => (i ? ` ${SYMBOLS[text[i]]} ` : text[0] === "-" ? "−" : "") + part)
        .join("");
    case "product":
      return parts.map((part, i) => (i ? (text[i] === "*" ? " × " : "/") : "") + part).join("");
    case "power":
      return parts.join("^");
    case "percent":
      return `${parts[0]} %`;
    case "call":
      return `${text}(${parts.join("; ")})`;
  }
}
