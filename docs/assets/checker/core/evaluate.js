// The exact value of a formula. The twin of heatcalc/core/formula/evaluate.py.

import { decimal, Fraction, HUNDRED, ONE, ZERO } from "./exact.js";
import { LIMITS } from "./limits.js";
import { Problem } from "./problem.js";

/** @typedef {import("./tree.js").Node} Node */
/** @typedef {Map<string, Fraction>} Values */

const TOO_LARGE = 10n ** BigInt(LIMITS.intermediateDigits);

/** @param {string} cause @param {Node} where @param {number} [limit] */
const problem = (cause, where, limit) => new Problem(`formula.${cause}`, { limit }, where.span);

/** @param {Node} node @param {Values} values @returns {Fraction} */
export function evaluate(node, values) {
  const { text, parts } = node;
  switch (node.kind) {
    case "number":
      return decimal(text);
    case "name": {
      const value = values.get(text);
      if (!value) throw problem("no_value", node);
      return value;
    }
    case "sum":
      return parts.reduce(
        (sum, part, index) => {
          const term = evaluate(part, values);
          return bounded(text[index] === "+" ? sum.plus(term) : sum.minus(term), node);
        },
        /** @type {Fraction} */ (ZERO),
      );
    case "product":
      return parts.reduce(
        (product, part, index) => {
          const factor = (text[index] === "*" ? evaluate : reciprocal)(part, values);
          return bounded(product.times(factor), node);
        },
        /** @type {Fraction} */ (ONE),
      );
    case "percent":
      return evaluate(parts[0], values).over(HUNDRED);
    case "power":
      return power(node, values);
    case "call":
      return call(node, values);
  }
}

/** @param {Values} values @param {string} name @param {Fraction} value @returns {Values} */
export const withValue = (values, name, value) => new Map(values).set(name, value);

/** @param {Node} node @param {Values} values */
function reciprocal(node, values) {
  const divisor = evaluate(node, values);
  if (!divisor.top) throw problem("zero_divisor", node);
  return ONE.over(divisor);
}

/** @param {Node} node @param {Values} values */
function power(node, values) {
  const [base, exponent] = node.parts;
  const times = evaluate(exponent, values);
  const count = times.abs().top;
  if (times.bottom !== 1n || count > LIMITS.exponent)
    throw problem("exponent", exponent, LIMITS.exponent);
  const value = (times.top < 0n ? reciprocal : evaluate)(base, values);
  // Refuse before computing: the power itself would take the time.
  const bits =
    Math.max(...[value.abs().top, value.bottom].map((each) => each.toString(2).length)) - 1;
  if (bits * Number(count) > TOO_LARGE.toString(2).length) {
    throw problem("too_large", node, LIMITS.intermediateDigits);
  }
  return bounded(new Fraction(value.top ** count, value.bottom ** count), node);
}

/** @param {Node} node @param {Values} values */
function call(node, values) {
  const given = node.parts.map((part) => evaluate(part, values));
  if (node.text === "min" || node.text === "max") {
    return given.sort((a, b) => a.compare(b))[node.text === "min" ? 0 : given.length - 1];
  }
  const [value, places = ZERO] = given;
  if (places.bottom !== 1n || places.top < 0n || places.top > LIMITS.places) {
    throw problem("places", node.parts[1], LIMITS.places);
  }
  const goesUp = node.text === "ceil" && value.top > 0n;
  return value.rounded(
    Number(places.top),
    node.text === "round" ? "half-up" : goesUp ? "up" : "down",
  );
}

/** @param {Fraction} value @param {Node} node */
function bounded(value, node) {
  if (value.abs().top >= TOO_LARGE || value.bottom >= TOO_LARGE) {
    throw problem("too_large", node, LIMITS.intermediateDigits);
  }
  return value;
}
