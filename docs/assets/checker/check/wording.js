// The sentences that the result and the letter share.

import { decimal } from "../core/exact.js";
import { spelt } from "../core/writing.js";
import { exported, say, t } from "../page.js";

/** @typedef {import("./analysis.js").Analysis} Analysis */
/** @typedef {import("../core/exact.js").Decimal} Decimal */
/**
 * @typedef {object} Example A bundled clause.
 * @property {string} id
 * @property {string} sheet
 * @property {string} label
 * @property {import("../core/tree.js").Node} formula
 * @property {string} printed
 * @property {string} unit
 * @property {{name: string, value: string | null, label: string, help: string, fuel: boolean}[]} inputs
 */
/** @typedef {{label: string, quantity: string, euros: string}} Unit `euros` turns price × quantity into euros a year. */

/** @type {{examples: Example[], units: Record<string, Unit>, vatRates: string[]}} */
export const data = exported.clauses;

/** @param {string} key */
export const unitNamed = (key) => (Object.hasOwn(data.units, key) ? data.units[key] : undefined);

/** @param {Unit | undefined} unit */
export const isPerHeat = (unit) => unit?.quantity === data.units["ct/kWh"].quantity;

/** @param {Decimal} number @param {Analysis} analysis */
export const inUnit = (number, { unit }) => `${say(number)} ${unitNamed(unit)?.label ?? ""}`.trim();

/** @param {string[]} names */
export const listed = (names) => names.map(spelt).join(", ");

/** @param {Analysis} analysis */
export function figures(analysis) {
  const { price, printed, difference } = analysis;
  const size = difference?.abs().rounded(difference.places);
  const [clause, demanded, gap] = [price, printed, size].map(
    (each) => each && inUnit(each, analysis),
  );
  return { clause, demanded, gap };
}

/** @param {Analysis} analysis */
export function verdictOf({ difference }) {
  if (!difference) return "unverifiable";
  return difference.top > 0n ? "above_clause" : difference.top ? "below_clause" : "reproduced";
}

/** @param {Analysis} analysis */
export function impliedSentence({ implied }) {
  if (!implied) return "";
  const key = !implied.low ? "at_most" : !implied.high ? "at_least" : "between";
  return t("implied", { range: t(`common.${key}`, { ...implied, name: spelt(implied.name) }) });
}

/** The difference in euros a year, without its sign. @param {Analysis} analysis */
export function yearlyDifference({ difference, quantity, unit }) {
  const known = unitNamed(unit);
  if (!difference?.top || !known || (known.quantity && !quantity)) return undefined;
  const each = difference.times(decimal(known.euros));
  return (known.quantity && quantity ? each.times(quantity) : each).abs().rounded(2);
}
