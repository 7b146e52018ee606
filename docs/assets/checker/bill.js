// A year's cost, from a tariff that Python has exported as trees. No price rule lives here.

import { evaluate, withValue } from "./core/evaluate.js";
import { decimal, total, ZERO } from "./core/exact.js";
import { Problem } from "./core/problem.js";

/** @typedef {import("./core/tree.js").Node} Node */
/** @typedef {import("./core/exact.js").Fraction} Fraction */
/** @typedef {{name: string, choice?: string, low?: string | null, high?: string | null}} Condition */
/** @typedef {{label: string, price: string, quantity: Node, charged: Node, atClause: Node, band: Condition | null}} Row */
/** @typedef {{label: string, span: string, unit: string, countedIn: string | null, duration: string | null, vat: string, clauseUnknown: boolean, when: Condition[], asks: string[], rows: Row[]}} Charge */
/** @typedef {{name: string, label: string, default: string | null, help?: string, options: [string, string][]}} Question */
/**
 * @typedef {object} Tariff
 * @property {string} id
 * @property {string} label
 * @property {Question[]} questions
 * @property {Charge[]} charges
 * @property {Record<string, {net: Node, vat: Node}>} rates Net and VAT from the `sum` of a rate's lines.
 * @property {string[]} notes
 * @property {string[]} conventions
 */
/** @typedef {{sizes: Map<string, Fraction>, choices: Map<string, string>}} Customer */

/** An answer that is not given rules nothing out. @param {Condition} condition @param {Customer} customer */
function holds({ name, choice, low, high }, { sizes, choices }) {
  const size = sizes.get(name);
  if (choice) return (choices.get(name) ?? choice) === choice;
  return (
    !size ||
    ((!low || size.compare(decimal(low)) >= 0) && (!high || size.compare(decimal(high)) <= 0))
  );
}

/** @param {Tariff} tariff @param {Customer} customer */
export const chargesFor = (tariff, customer) =>
  tariff.charges.filter(({ when }) => when.every((condition) => holds(condition, customer)));

/** @param {Tariff} tariff @param {Customer} customer @param {"charged" | "atClause"} prices */
export function bill(tariff, customer, prices) {
  const lines = chargesFor(tariff, customer).flatMap((charge) => {
    const fitting = charge.rows.filter(({ band }) => !band || holds(band, customer));
    if (!fitting.length) throw new Problem("no_band", { price: charge.label });
    return (fitting[0].band ? fitting.slice(0, 1) : fitting).flatMap((row) => {
      const quantity = evaluate(row.quantity, customer.sizes);
      const amount = evaluate(row[prices], withValue(customer.sizes, "quantity", quantity)).rounded(
        2,
      );
      return quantity.top ? [{ charge, row, quantity, amount }] : [];
    });
  });
  /** @type {Fraction[]} */
  let [net, vat] = [ZERO, ZERO];
  for (const [rate, trees] of Object.entries(tariff.rates)) {
    const own = lines.filter(({ charge }) => charge.vat === rate);
    const values = new Map([["sum", total(own.map(({ amount }) => amount))]]);
    [net, vat] = [net.plus(evaluate(trees.net, values)), vat.plus(evaluate(trees.vat, values))];
  }
  return { lines, net: net.rounded(2), vat: vat.rounded(2), gross: net.plus(vat).rounded(2) };
}
