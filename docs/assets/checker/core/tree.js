// The nodes of a formula, as the parser builds them and as Python exports them.

/**
 * @typedef {object} Node
 * @property {"number" | "name" | "sum" | "product" | "power" | "percent" | "call"} kind
 * @property {string} text A number with a decimal point, a name, a function, or one operator for each part.
 * @property {Node[]} parts
 * @property {[number, number]} [span] Where it stands in the formula's text.
 */

/** @param {Node["kind"]} kind @param {Node[]} parts @param {Node["span"]} [span] @returns {Node} */
export const node = (kind, text = "", parts = [], span = undefined) => ({
  kind,
  text,
  parts,
  span,
});

/** @param {Node} root @returns {Node[]} */
export const walk = (root) => [root, ...root.parts.flatMap(walk)];

/** In order of first appearance. @param {Node} root */
export const namesIn = (root) => [
  ...new Set(walk(root).flatMap((each) => (each.kind === "name" ? [each.text] : []))),
];

/** A copy in which `change` may replace each node, innermost first. @param {Node} root @param {(copy: Node, original: Node) => Node} change @returns {Node} */
export const rebuilt = (root, change) =>
  change({ ...root, parts: root.parts.map((part) => rebuilt(part, change)) }, root);
