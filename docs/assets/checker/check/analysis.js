// From what was typed to everything the page says. Nothing here touches the page.

import { evaluate, withValue } from "../core/evaluate.js";
import { tenTo, total } from "../core/exact.js";
import { decimalMarks, NumberReader } from "../core/numbers.js";
import { numbersIn, parseFormula } from "../core/parser.js";
import { attempt, Problem } from "../core/problem.js";
import { impliedRange } from "../core/solve.js";
import { brackets, indexBases } from "../core/structure.js";
import { namesIn, node } from "../core/tree.js";

/** @typedef {import("../core/exact.js").Decimal} Decimal */
/** @typedef {import("../core/exact.js").Fraction} Fraction */
/** @typedef {import("../core/tree.js").Node} Node */
/** @typedef {Exclude<ReturnType<typeof readEntries>, Problem>} Entries */
/** @typedef {ReturnType<typeof analyse>} Analysis */

// A unit typed after the number is not part of it.
const TRAILING_UNIT = /\s*(€|eur|ct|cent|kwh|kw)\b[\w/ ²³]*$|\s*€[\w/ ²³]*$/i;

/** The formula and its numbers, or the formula's problem. @param {Map<string, string>} state @param {import("../core/numbers.js").Mark} pageMark @param {Fraction} scale From the formula's unit to the price's. */
export function readEntries(state, pageMark, scale) {
  const source = state.get("formula") ?? "";
  const typed = (/** @type {string} */ key) =>
    (state.get(key) ?? "").slice(0, 200).replace(TRAILING_UNIT, "").trim();
  const shape = attempt(() => parseFormula(source, new NumberReader([], pageMark)));
  if (shape instanceof Problem) return shape;
  const names = namesIn(shape);
  const fieldTexts = ["printed", "surcharge", ...names.map((name) => `value-${name}`)].map(typed);
  const numbers = new NumberReader(decimalMarks(numbersIn(source)), pageMark).among(fieldTexts);
  const clause = parseFormula(source, numbers);

  /** @type {Map<string, Problem>} */
  const problems = new Map();
  const read = (/** @type {string} */ key, reader = numbers) => {
    const number = typed(key) ? attempt(() => reader.read(typed(key))) : undefined;
    if (!(number instanceof Problem)) return number;
    problems.set(key, number);
  };
  /** @type {Map<string, Decimal>} */
  const values = new Map();
  for (const name of names) {
    const value = read(`value-${name}`);
    if (value) values.set(name, value);
  }
  const bases = indexBases(clause);
  const surcharge = read("surcharge");
  const root = asPrice(clause, scale, surcharge);
  const baseYears = (/** @type {string} */ name) =>
    [`year-${name}`, `base-year-${name}`].map(typed);
  return {
    source,
    clause,
    root,
    scale,
    surcharge,
    names,
    values,
    bases,
    numbers,
    problems,
    missing: names.filter((name) => !values.has(name)),
    basePrice: names.find((name) => name.endsWith("0") && !bases.has(name.slice(0, -1))),
    printed: read("printed"),
    // Nobody states a consumption to three decimals, so only the language counts here.
    quantity: read("quantity", new NumberReader([], pageMark, numbers.readings)),
    unit: state.get("unit") ?? "",
    fuels: [...bases.keys()].filter((name) => state.get(`fuel-${name}`)),
    mixedBases: [...bases.keys()].filter((name) => {
      const [now, then] = baseYears(name);
      return now && then && now !== then;
    }),
  };
}

/** The clause in the price's unit, plus what the price holds beyond it. @param {Node} clause @param {Fraction} scale @param {Decimal | undefined} surcharge */
function asPrice(clause, { top, bottom }, surcharge) {
  const factor = node("number", `${top * bottom}`);
  const scaled =
    top === bottom ? clause : node("product", top > bottom ? "**" : "*/", [clause, factor]);
  if (!surcharge?.top) return scaled;
  const added = node("number", `${surcharge}`.replace("-", ""));
  return node("sum", surcharge.top < 0n ? "+-" : "++", [scaled, added]);
}

/** @param {Entries} entries */
export function analyse(entries) {
  const { root, values, missing, printed, problems } = entries;
  const isSound =
    !entries.mixedBases.length && [...problems.keys()].every((key) => key === "quantity");
  const isComplete = !missing.length && !entries.mixedBases.length;
  const outcome = isComplete ? attempt(() => evaluate(root, values)) : undefined;
  const exact = outcome instanceof Problem ? undefined : outcome;
  const price = exact?.rounded(printed?.places ?? usualPlaces(exact, entries));
  const canSolve = printed && isSound && missing.length === 1;
  return {
    ...entries,
    problem: outcome instanceof Problem ? outcome : undefined,
    exact,
    price,
    difference: price && printed?.minus(price).rounded(printed.places),
    implied: canSolve ? impliedRange(root, values, missing[0], printed) : undefined,
    change: exact && attribute(entries, exact),
  };
}

/** Without a price to compare with: cents, the base price's decimals, or three digits. @param {Fraction} exact @param {Entries} entries */
function usualPlaces(exact, { values, basePrice }) {
  let places = Math.max(2, values.get(basePrice ?? "")?.places ?? 0);
  while (places < 6 && exact.top && exact.abs().compare(tenTo(2 - places)) < 0) places++;
  return places;
}

/** The clause without terms that are merely added to it, such as a CO₂ price. @param {Node} part @param {Entries} entries @returns {Node} */
function withoutAdditions(part, entries) {
  if (part.kind === "product" && part.text === "*/") {
    return { ...part, parts: [withoutAdditions(part.parts[0], entries), part.parts[1]] };
  }
  if (part.kind !== "sum" || !part.parts.some((term) => brackets(term).length)) return part;
  const moves = (/** @type {string} */ name) =>
    entries.bases.has(name) || name === entries.basePrice;
  const kept = (/** @type {Node} */ term) => namesIn(term).some(moves);
  return { ...part, parts: part.parts.map((term) => (kept(term) ? term : node("number", "0"))) };
}

/** Move one index at a time from its base value. @param {Entries} entries @param {Fraction} after */
function attribute(entries, after) {
  const { clause, root, scale, values, bases, fuels } = entries;
  /** @type {Map<string, Fraction>} */
  const atBase = new Map(values);
  for (const [name, base] of bases) atBase.set(name, evaluate(base, values));
  const change = attempt(() => {
    const before = evaluate(withoutAdditions(clause, entries), atBase).times(scale);
    const unmoved = evaluate(root, atBase);
    const drivers = [...values]
      .filter(([name]) => bases.has(name))
      .map(([name, value]) => ({
        name,
        added: evaluate(root, withValue(atBase, name, value)).minus(unmoved),
      }))
      .sort((a, b) => b.added.abs().compare(a.added.abs()));
    const sumOf = (/** @type {typeof drivers} */ some) => total(some.map(({ added }) => added));
    return {
      before,
      drivers,
      whole: after.minus(before),
      fuel: sumOf(drivers.filter(({ name }) => fuels.includes(name))),
      additions: unmoved.minus(before),
      remainder: after.minus(unmoved).minus(sumOf(drivers)),
    };
  });
  return bases.size && !(change instanceof Problem) ? change : undefined;
}
