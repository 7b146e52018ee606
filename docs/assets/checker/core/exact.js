// Exact numbers. No float touches money here either.

/** @typedef {"half-up" | "down" | "up"} Rounding */

export class Fraction {
  /** @param {bigint} top */
  constructor(top, bottom = 1n) {
    let [a, b] = [top, bottom];
    while (b) [a, b] = [b, a % b];
    const common = a < 0n === bottom < 0n ? a : -a;
    this.top = top / common;
    this.bottom = bottom / common;
  }

  /** @param {Fraction} other */
  plus(other) {
    return new Fraction(
      this.top * other.bottom + other.top * this.bottom,
      this.bottom * other.bottom,
    );
  }

  /** @param {Fraction} other */
  minus(other) {
    return this.plus(other.negated());
  }

  /** @param {Fraction} other */
  times(other) {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  /** @param {Fraction} other */
  over(other) {
    return new Fraction(this.top * other.bottom, this.bottom * other.top);
  }

  negated() {
    return new Fraction(-this.top, this.bottom);
  }

  abs() {
    return this.top < 0n ? this.negated() : this;
  }

  /** −1, 0 or 1. @param {Fraction} other */
  compare(other) {
    const difference = this.top * other.bottom - other.top * this.bottom;
    return difference < 0n ? -1 : Number(difference > 0n);
  }

  /** @param {Fraction} other */
  equals(other) {
    return this.compare(other) === 0;
  }

  /** `down` goes towards zero and `up` away from it. @param {number} places @param {Rounding} mode */
  rounded(places, mode = "half-up") {
    const scaled = this.abs().top * 10n ** BigInt(places);
    const added = { "half-up": this.bottom, down: 0n, up: 2n * this.bottom - 1n }[mode];
    const digits = (2n * scaled + added) / (2n * this.bottom);
    return new Decimal(this.top < 0n ? -digits : digits, places);
  }

  /** In as few decimals as show it exactly, else rounded to `most`. */
  shortest(most = 6) {
    let places = 0;
    while (places < most && 10n ** BigInt(places) % this.bottom) places++;
    return this.rounded(places);
  }
}

/** A fraction that remembers its printed decimals, as in 3.030. */
export class Decimal extends Fraction {
  /** @param {bigint} digits @param {number} places */
  constructor(digits, places) {
    super(digits, 10n ** BigInt(places));
    this.digits = digits;
    this.places = places;
  }

  toString() {
    const text = `${this.digits < 0n ? -this.digits : this.digits}`.padStart(this.places + 1, "0");
    const cut = text.length - this.places;
    return `${this.digits < 0n ? "-" : ""}${text.slice(0, cut)}${this.places ? "." : ""}${text.slice(cut)}`;
  }
}

/** @param {string} text Digits with an optional sign and decimal point. */
export function decimal(text) {
  const [whole, rest = ""] = text.split(".");
  return new Decimal(BigInt(whole + rest), rest.length);
}

export const ZERO = decimal("0");
export const ONE = decimal("1");
export const HUNDRED = decimal("100");

/** @param {Fraction[]} terms */
export const total = (terms) => terms.reduce((sum, term) => sum.plus(term), ZERO);

/** @param {number} exponent */
export const tenTo = (exponent) =>
  exponent < 0 ? new Decimal(1n, -exponent) : new Decimal(10n ** BigInt(exponent), 0);
