// Monthly values as they are pasted: a row, a column, or a table with the months beside them.

import { Fraction, total } from "../core/exact.js";
import { NumberReader } from "../core/numbers.js";
import { Problem } from "../core/problem.js";

const DATE = /^(\d{4}[-/]\d\d?([-/]\d\d)?|(\d\d?[./])?\d\d?[./-](19|20)\d\d)$/;
const MONTH =
  /^(jan|feb|m[aä]r(?!k)|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|q[1-4]|quart)/i;
const YEAR_OR_ORDINAL = /^((19|20)\d\d|\d\d?\.)$/;
const MISSING = /^(\.+|…|[-–—x/])$/;

const wordsIn = (/** @type {string} */ text) => text.split(/[\s;:|]+|,(?!\d)/).filter(Boolean);
const isMonth = (word = "") => DATE.test(word) || MONTH.test(word);
const isPeriod = (word = "") => isMonth(word) || YEAR_OR_ORDINAL.test(word);

/** After a period, only the first number counts: what follows are percentage changes. @param {string[]} words */
function valuesIn(words) {
  const isHeading = words.every((word) => !/\d/.test(word) && !MISSING.test(word));
  if (isHeading) return [];
  if (!words.some(isPeriod)) return words;
  const isShortYear = (/** @type {number} */ at) =>
    MONTH.test(words[at - 1] ?? "") &&
    /^\d\d$/.test(words[at]) &&
    !/^[-+]/.test(words[at + 1] ?? "+");
  const figures = words.filter((word, i) => !isPeriod(word) && !isShortYear(i));
  const firsts = words.filter(
    (word, i) =>
      figures.includes(word) && !isShortYear(i) && (isPeriod(words[i - 1]) || isShortYear(i - 1)),
  );
  // Further numbers as long as the first are no percentages, so they must not go unnoticed.
  const length = (/** @type {string} */ word) => /^\d*/.exec(word)?.[0].length;
  const alike = figures.filter((word) => length(word) && length(word) === length(firsts[0] ?? ""));
  return alike.length > firsts.length ? alike : firsts;
}

/** @param {string} text @param {import("../core/numbers.js").Mark} pageMark */
export function monthlyMean(text, pageMark) {
  const words = text.split("\n").map(wordsIn).flatMap(valuesIn);
  const months = wordsIn(text).filter(isMonth);
  if (
    words.length !== (months.length || words.length || 1) ||
    words.some((word) => MISSING.test(word))
  ) {
    throw new Problem("month_missing");
  }
  const numbers = new NumberReader([], pageMark).among(words);
  const values = words.map((word) => numbers.read(word));
  return { values, mean: total(values).over(new Fraction(BigInt(values.length))) };
}
