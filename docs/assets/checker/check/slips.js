// The usual slips behind a difference. Each is named; none changes the arithmetic.

import { evaluate } from "../core/evaluate.js";
import { decimal, HUNDRED, ONE, tenTo } from "../core/exact.js";
import { attempt, Problem } from "../core/problem.js";
import { brackets, ratiosOf, weightOf } from "../core/structure.js";
import { node, rebuilt, walk } from "../core/tree.js";

/** @typedef {import("./analysis.js").Analysis} Analysis */
/** @typedef {import("../core/exact.js").Decimal} Decimal */
/** @typedef {import("../core/exact.js").Fraction} Fraction */
/** @typedef {import("../core/tree.js").Node} Node */
/** @typedef {{key: string, values?: Record<string, unknown>, isGrave?: boolean}} Slip A grave slip makes the difference meaningless. */

/** @param {Analysis} analysis @param {string[]} vatRates @returns {Slip[]} */
export function findSlips(analysis, vatRates) {
  const { exact, printed, price, difference } = analysis;
  const slips = [...oddWeights(analysis), ...splitNames(analysis)];
  if (!exact || !printed || !price) return slips;
  if (printed.places < 2 && !exact.rounded(2).equals(price)) {
    slips.push({ key: "slip_coarse", values: { exact: exact.rounded(2) } });
  }
  if (!difference?.top) return slips;
  const rounding = otherRounding(analysis, exact, printed);
  if (rounding) return [rounding, ...slips];
  const scale = otherScale([exact, price], printed, vatRates) ?? roughScale(exact, printed);
  return scale ? [{ ...scale, isGrave: true }, ...slips] : slips;
}

/** "AP0 Wärme" is read as a product, but is often one name. @param {Analysis} analysis @returns {Slip[]} */
function splitNames({ clause, bases, missing, source }) {
  const pairs = walk(clause).flatMap(({ kind, parts }) =>
    kind === "product" ? parts.slice(1).map((part, i) => [parts[i], part]) : [],
  );
  const split = pairs.find(
    ([first, second]) =>
      first.kind === "name" &&
      missing.includes(second.text) &&
      !bases.has(second.text) &&
      second.text.length > 2 &&
      !second.text.endsWith("0") &&
      !source.slice(first.span?.[1], second.span?.[0]).trim(),
  );
  return split
    ? [{ key: "slip_split", values: { first: split[0].text, second: split[1].text } }]
    : [];
}

/** @param {Analysis} analysis @returns {Slip[]} */
function oddWeights({ root, values }) {
  return brackets(root).flatMap((bracket) => {
    const weight = attempt(() => weightOf(bracket, values));
    if (!weight || weight instanceof Problem || weight.equals(ONE)) return [];
    return [{ key: "slip_weights", values: { total: weight.shortest() } }];
  });
}

/** @param {Analysis} analysis @param {Fraction} exact @param {Decimal} printed @returns {Slip | undefined} */
function otherRounding({ root, values }, exact, printed) {
  const isNeighbour = [exact.rounded(printed.places, "down"), exact.rounded(printed.places, "up")];
  if (isNeighbour.some((each) => each.equals(printed))) return { key: "slip_rounding_last" };
  const sums = brackets(root);
  for (const places of [5, 4, 3, 2]) {
    const round = (/** @type {Node} */ part) =>
      node("call", "round", [part, node("number", `${places}`)]);
    /** @type {Record<string, (copy: Node, original: Node) => Node>} */
    const habits = {
      bracket: (copy, original) => (sums.includes(original) ? round(copy) : copy),
      terms: (copy, original) =>
        sums.includes(original) ? { ...copy, parts: copy.parts.map(round) } : copy,
      ratios: (copy) => {
        const [ratio] = ratiosOf(copy);
        if (!ratio || copy.text.split("/").length > 2) return copy;
        const factors = [
          ...copy.parts.filter((part) => !ratio.includes(part)),
          round(node("product", "*/", ratio)),
        ];
        return node("product", "*".repeat(factors.length), factors);
      },
    };
    for (const [habit, change] of Object.entries(habits)) {
      const value = attempt(() => evaluate(rebuilt(root, change), values));
      if (!(value instanceof Problem) && value.rounded(printed.places).equals(printed)) {
        return { key: `slip_rounding_${habit}`, values: { places } };
      }
    }
  }
}

/** VAT on one side only, another unit, or both. @param {Fraction[]} prices @param {Decimal} printed @param {string[]} vatRates @returns {Slip | undefined} */
function otherScale(prices, printed, vatRates) {
  for (const exponent of [0, 1, -1, 2, -2, 3, -3]) {
    // The supplier may have rounded in its own unit, before or after adding VAT.
    const scaled = prices.map((price) => price.times(tenTo(exponent)));
    const candidates = [...scaled, scaled[0].rounded(2), scaled[0].rounded(3)];
    const gives = (/** @type {Fraction} */ factor) =>
      printed.top &&
      candidates.some((each) => each.times(factor).rounded(printed.places).equals(printed));
    const factor = tenTo(Math.abs(exponent));
    if (exponent && gives(ONE)) return { key: "slip_unit", values: { factor } };
    for (const rate of vatRates) {
      const withVat = decimal(rate).over(HUNDRED).plus(ONE);
      if (gives(withVat))
        return { key: exponent ? "slip_unit_gross" : "slip_gross", values: { rate, factor } };
      if (!exponent && gives(ONE.over(withVat))) return { key: "slip_net", values: { rate } };
    }
  }
}

/** A price several times off is far likelier another unit than a real demand. @param {Fraction} exact @param {Decimal} printed @returns {Slip | undefined} */
function roughScale(exact, printed) {
  const [small, large] = [exact.abs(), printed.abs()].sort((a, b) => a.compare(b));
  return small.times(decimal("5")).compare(large) < 0 ? { key: "slip_far" } : undefined;
}
