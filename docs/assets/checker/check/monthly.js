// Monthly values as they are pasted: a row, a column, or a table with the months beside them.

import { Fraction, total } from "../core/exact.js";
import { isNumber, NumberReader } from "../core/numbers.js";
import { Problem } from "../core/problem.js";

const DATE = /^(\d{4}[-/]\d\d?([-/]\d\d)?|(\d\d?[./])?\d\d?[./-](19|20)\d\d|\d\d?\.)$/;
const YEAR = /^(19|20)\d\d$/;
const MISSING = /^(\.+|…|[-–—x/])$/;
const MONTH = /^(jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|q[1-4]|quart)/i;

/** After a month, only the first number counts: what follows are percentage changes. @param {string} line */
function valuesIn(line) {
  const words = line.split(/[\s;:|]+|,(?!\d)/).filter(Boolean);
  const isPeriod = (/** @type {string} */ word) =>
    DATE.test(word) || YEAR.test(word) || MONTH.test(word);
  if (words.length === 1 && !MONTH.test(words[0]) && !DATE.test(words[0]) && isNumber(words[0]))
    return words;
  if (!words.some(isPeriod)) return words;
  return words.filter((word, i) => {
    const isShortYear = (/** @type {number} */ at) =>
      MONTH.test(words[at - 1] ?? "") && /^\d\d$/.test(words[at]) && isNumber(words[at + 1] ?? "");
    return (
      !isPeriod(word) && !isShortYear(i) && (isPeriod(words[i - 1] ?? "") || isShortYear(i - 1))
    );
  });
}

/** @param {string} text @param {import("../core/numbers.js").Mark} pageMark */
export function monthlyMean(text, pageMark) {
  const words = text.split("\n").flatMap(valuesIn);
  if (!words.length || words.some((word) => MISSING.test(word))) throw new Problem("month_missing");
  const numbers = new NumberReader([], pageMark).among(words);
  const values = words.map((word) => numbers.read(word));
  return { values, mean: total(values).over(new Fraction(BigInt(values.length))) };
}
