// The range of one unknown that a printed price implies. The twin of heatcalc/core/formula/solve.py.

import { evaluate, withValue } from "./evaluate.js";
import { Decimal, Fraction, ONE, tenTo, ZERO } from "./exact.js";
import { attempt, Problem } from "./problem.js";
import { namesIn } from "./tree.js";

/** @typedef {import("./tree.js").Node} Node */
/** @typedef {(Fraction | undefined)[]} Ends An open end is undefined. */

const STEP_PLACES = 9;
const POSITIVE = Array.from({ length: 22 }, (_, exponent) => 10n ** BigInt(exponent));
const NEGATIVE = POSITIVE.map((steps) => -steps).reverse();

/**
 * Both ends, with enough decimals to show the range's width in two digits.
 * @param {Node} root @param {import("./evaluate.js").Values} values @param {string} name @param {Decimal} printed
 */
export function impliedRange(root, values, name, printed) {
  const exactFor = (/** @type {Fraction} */ value) =>
    evaluate(root, withValue(values, name, value));
  const searches = isLinear(root, name)
    ? [() => linearRange(exactFor, printed)]
    : [[...NEGATIVE, 0n, ...POSITIVE], POSITIVE, NEGATIVE].map(
        (samples) => () => bisect(exactFor, printed, samples),
      );
  for (const search of searches) {
    const ends = attempt(search);
    if (!ends || ends instanceof Problem) continue;
    const [low, high] = ends;
    let places = low && high ? 0 : 4;
    while (low && high && places < STEP_PLACES && high.minus(low).compare(tenTo(1 - places)) < 0)
      places++;
    return { name, low: low?.rounded(places), high: high?.rounded(places) };
  }
  return undefined;
}

/** @param {Node} node @param {string} name @returns {boolean} */
function isLinear(node, name) {
  const holding = node.parts.filter((part) => namesIn(part).includes(name));
  if (!holding.length) return true;
  if (node.kind === "call" || node.kind === "power") return false;
  const isOneFactor = holding.length === 1 && node.text[node.parts.indexOf(holding[0])] === "*";
  return (node.kind !== "product" || isOneFactor) && holding.every((part) => isLinear(part, name));
}

/** @param {(value: Fraction) => Fraction} exactFor @param {Decimal} printed @returns {Ends | undefined} */
function linearRange(exactFor, printed) {
  const atZero = exactFor(ZERO);
  const slope = exactFor(ONE).minus(atZero);
  if (!slope.top) return undefined;
  const half = new Fraction(1n, 2n * 10n ** BigInt(printed.places));
  const ends = [printed.minus(half), printed.plus(half)].map((end) =>
    end.minus(atZero).over(slope),
  );
  return ends.sort((a, b) => a.compare(b));
}

/** @param {(value: Fraction) => Fraction} exactFor @param {Decimal} printed @param {bigint[]} samples @returns {Ends | undefined} */
function bisect(exactFor, printed, samples) {
  const figure = (/** @type {bigint} */ steps) =>
    exactFor(new Decimal(steps, STEP_PLACES)).rounded(printed.places);
  const figures = samples.map(figure);
  const direction = figures[figures.length - 1].compare(figures[0]);
  const turnsBack = figures
    .slice(1)
    .some((next, index) => figures[index].compare(next) === direction);
  if (!direction || turnsBack) return undefined;
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const [start, stop] = [-1, 0].map((threshold) => {
    let [low, high] = [first, last + 1n];
    while (low < high) {
      const middle = (low + high) >> 1n;
      if (figure(middle).compare(printed) * direction > threshold) high = middle;
      else low = middle + 1n;
    }
    return low;
  });
  if (start >= stop) return undefined;
  return [
    start > first ? new Decimal(start, STEP_PLACES) : undefined,
    stop <= last ? new Decimal(stop, STEP_PLACES) : undefined,
  ];
}
