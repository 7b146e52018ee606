// The usual shape of a clause: index ratios, weighted inside a bracket.
// The twin of heatcalc/core/formula/structure.py.

import { evaluate } from "./evaluate.js";
import { decimal, ONE, total } from "./exact.js";
import { namesIn, walk } from "./tree.js";

/** @typedef {import("./tree.js").Node} Node */
/** @typedef {import("./exact.js").Fraction} Fraction */

// Divisors that convert a unit or take a mean, as in EP/10. They are no base values.
const SCALES = ["2", "3", "4", "6", "10", "12", "1000"];

/** @param {Node} node */
export const ratiosOf = (node) =>
  node.parts.flatMap((part, index) =>
    node.kind === "product" && node.text.startsWith("*/", index)
      ? [[part, node.parts[index + 1]]]
      : [],
  );

/** Each index with what it is measured against: L0 for L, or the 99,63 of L/99,63. @param {Node} root */
export function indexBases(root) {
  const nodes = walk(root);
  const ratios = nodes.flatMap(ratiosOf).reverse();
  const isBaseValue = (/** @type {Node} */ base) =>
    base.kind === "number" && !SCALES.some((scale) => decimal(scale).equals(decimal(base.text)));
  /** @type {Map<string, Node>} */
  const bases = new Map();
  for (const name of namesIn(root)) {
    const base =
      nodes.find((each) => each.text === `${name}0`) ??
      ratios.find(([index, divisor]) => index.text === name && isBaseValue(divisor))?.[1];
    if (base) bases.set(name, base);
  }
  return bases;
}

/** The outermost sums of weighted terms that multiply something. @param {Node} node @returns {Node[]} */
export function brackets(node, multiplied = false) {
  if (node.kind === "sum" && multiplied && holdsOnlyShares(node)) return [node];
  if (node.kind === "power" || node.kind === "percent") return [];
  const inside =
    node.kind === "product" ? node.text.lastIndexOf("*") > 0 : multiplied && node.kind === "call";
  return node.parts.flatMap((part) => brackets(part, inside));
}

/** False for a sum of prices, as in (P0 × (…) + levy) × 1,19. @param {Node} sum */
function holdsOnlyShares(sum) {
  const inRatios = walk(sum)
    .flatMap(ratiosOf)
    .flat()
    .map(({ text }) => text);
  const hasBasePrice = namesIn(sum).some((name) => name.endsWith("0") && !inRatios.includes(name));
  return inRatios.length > 0 && !sum.text.includes("-") && !hasBasePrice;
}

/** The value of a bracket or term when every ratio in it is 1. @param {Node} node @param {import("./evaluate.js").Values} values @returns {Fraction | undefined} */
export function weightOf(node, values) {
  if (node.kind === "call" && ["round", "trunc"].includes(node.text))
    return weightOf(node.parts[0], values);
  if (node.kind !== "sum" && node.kind !== "product") {
    return namesIn(node).every((name) => values.has(name)) ? evaluate(node, values) : undefined;
  }
  const inRatios = ratiosOf(node).flat();
  const weights = node.parts
    .filter((part) => !inRatios.includes(part))
    .map((part) => weightOf(part, values));
  if (node.text.includes("-") || !weights.every((weight) => weight !== undefined)) return undefined;
  return node.kind === "sum" ? total(weights) : weights.reduce((a, b) => a.times(b), ONE);
}
