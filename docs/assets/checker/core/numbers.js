// Numbers as people type them. The twin of heatcalc/core/numbers.py.

import { decimal } from "./exact.js";
import { LIMITS } from "./limits.js";
import { Problem } from "./problem.js";

/** @typedef {"," | "."} Mark */
/** @typedef {import("./exact.js").Decimal} Decimal */

export const GROUP_SPACES = " \u00a0\u202f\u2009'’";
/** @type {Mark[]} */
const MARKS = [",", "."];
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** @param {string} text */
function signAndDigits(text) {
  const [, sign, digits] = /^([-−–+]?)\s*(.*)$/s.exec(text.trim()) ?? ["", "", ""];
  return [sign && sign !== "+" ? "-" : "", digits];
}

/** @param {string} digits */
const possibleMarks = (digits) =>
  MARKS.filter((mark) => {
    const group = `[${mark === "," ? "." : ","}${GROUP_SPACES}]`;
    const spelling = `^(\\d*|[1-9]\\d{0,2}(${group}\\d{3})+)([${mark}]\\d+)?$`;
    return digits !== "" && new RegExp(spelling).test(digits);
  });

/** @param {string} text */
export const isNumber = (text) => possibleMarks(signAndDigits(text)[1]).length > 0;

/** The decimal marks that these numbers prove to be in use. 9.600 proves nothing. @param {string[]} texts */
export function decimalMarks(texts) {
  const proofs = texts.map((text) => possibleMarks(signAndDigits(text)[1]));
  return MARKS.filter((mark) => proofs.some((marks) => marks.length === 1 && marks[0] === mark));
}

/** Reads numbers among others, and collects how each ambiguous one was read. */
export class NumberReader {
  /** @param {Mark[]} marks @param {Mark} [pageMark] Settles what the other numbers do not. @param {Map<string, Decimal>} readings */
  constructor(marks = [], pageMark = undefined, readings = new Map()) {
    this.marks = marks;
    this.pageMark = pageMark;
    this.readings = readings;
  }

  /** A reader for a closer group, whose own evidence counts first. @param {string[]} texts */
  among(texts) {
    const own = decimalMarks(texts);
    return new NumberReader(own.length ? own : this.marks, this.pageMark, this.readings);
  }

  /** @param {string} text */
  read(text) {
    const [sign, digits] = signAndDigits(text);
    const marks = possibleMarks(digits);
    if (!marks.length) throw new Problem("input.not_a_number", { text: text.trim().slice(0, 40) });
    const ambiguous = AMBIGUOUS.test(digits);
    const mark = ambiguous ? this.#settle(digits) : marks[0];
    const [whole, rest = ""] = digits.split(mark).map((part) => part.replace(/\D/g, ""));
    if (Math.max((whole + rest).replace(/^0+/, "").length, rest.length) > LIMITS.digits) {
      throw new Problem("input.too_many_digits", { limit: LIMITS.digits });
    }
    const number = decimal(`${sign}${whole || "0"}.${rest}`);
    const isPlainlyDecimal = digits.includes(mark) && mark === (this.pageMark ?? ",");
    if (ambiguous && !isPlainlyDecimal) this.readings.set(text.trim(), number);
    return number;
  }

  /** @param {string} digits @returns {Mark} */
  #settle(digits) {
    if (this.marks.length === 1) return this.marks[0];
    if (this.pageMark) return this.pageMark;
    if (!this.marks.length && digits.includes(",")) return ",";
    const [whole, rest] = digits.split(/[.,]/);
    const small = decimal(`${whole}.${rest}0`);
    throw new Problem("input.ambiguous_number", { text: digits, large: whole + rest, small });
  }
}
