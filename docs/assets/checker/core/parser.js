// Read a formula as people paste it. The twin of heatcalc/core/formula/parser.py.

import { LIMITS } from "./limits.js";
import { NumberReader } from "./numbers.js";
import { attempt, Problem } from "./problem.js";
import { tokenize } from "./tokens.js";
import { node } from "./tree.js";

/** @typedef {import("./tree.js").Node} Node */
/** @typedef {import("./tokens.js").Token} Token */

/** @type {Record<string, string>} */
const CLOSING = { "(": ")", "[": "]", "{": "}" };

/** @param {string} source */
export function parseFormula(source, numbers = new NumberReader()) {
  if (source.length > LIMITS.formulaLength) {
    throw new Problem("formula.too_long", { limit: LIMITS.formulaLength });
  }
  const all = withBaseNames(tokenize(source));
  const afterNames = all.findIndex(({ kind }) => kind !== "name");
  const tokens = afterNames > 0 && all[afterNames].kind === "=" ? all.slice(afterNames + 1) : all;
  if (tokens.length === 1) throw new Problem("formula.empty");
  return new Parser(tokens, numbers.among(numbersIn(source))).whole();
}

/** @param {string} source */
export function numbersIn(source) {
  const tokens = attempt(() => tokenize(source.slice(0, LIMITS.formulaLength)));
  if (tokens instanceof Problem) return [];
  return tokens.filter(({ kind }) => kind === "number").map(({ text }) => text);
}

/** Lo means L0 when L itself occurs. @param {Token[]} tokens */
function withBaseNames(tokens) {
  const speltWithO = new Set(
    tokens.filter(({ kind }) => kind === "name").map(({ text }) => `${text}o`),
  );
  return tokens.map((token) =>
    speltWithO.has(token.text) ? { ...token, text: `${token.text.slice(0, -1)}0` } : token,
  );
}

/** @param {string} cause @param {Token} token */
const problem = (cause, token, values = {}) =>
  new Problem(`formula.${cause}`, { text: token.text, ...values }, token.span);

/** Recursive descent, from the loosest binding to the tightest. */
class Parser {
  position = 0;
  depth = 0;

  /** @param {Token[]} tokens @param {NumberReader} numbers */
  constructor(tokens, numbers) {
    this.tokens = tokens;
    this.numbers = numbers;
  }

  whole() {
    const root = this.sum();
    if (!this.at("end")) throw problem(this.at(")") ? "unopened" : "unexpected", this.next);
    return root;
  }

  /** @returns {Node} */
  sum() {
    const first = this.next;
    let signs = this.at("+", "-") ? this.take().kind : "+";
    const parts = [this.product()];
    while (this.at("+", "-")) {
      signs += this.take().kind;
      parts.push(this.product());
    }
    return signs === "+" ? parts[0] : node("sum", signs, parts, this.since(first));
  }

  product() {
    const first = this.next;
    let operators = "*";
    const parts = [this.factor()];
    while (this.at("*", "/", "name", "(", "function", "frac", "number")) {
      if (this.at("number")) throw problem("operator_missing", this.next);
      operators += this.at("*", "/") ? this.take().kind : "*";
      parts.push(this.factor());
    }
    return parts.length === 1 ? parts[0] : node("product", operators, parts, this.since(first));
  }

  /** @returns {Node} */
  factor() {
    const first = this.next;
    if (++this.depth > LIMITS.nesting) throw problem("too_deep", first, { limit: LIMITS.nesting });
    let result;
    if (this.skip("-")) {
      result = node("sum", "-", [this.factor()], this.since(first));
    } else {
      result = this.operand();
      if (this.skip("%")) result = node("percent", "", [result], this.since(first));
      if (this.skip("^")) result = node("power", "", [result, this.factor()], this.since(first));
    }
    this.depth--;
    return result;
  }

  /** @returns {Node} */
  operand() {
    const token = this.take();
    switch (token.kind) {
      case "number": {
        const number = attempt(() => this.numbers.read(token.text));
        if (number instanceof Problem) throw new Problem(number.code, number.values, token.span);
        return node("number", `${number}`, [], token.span);
      }
      case "name":
        return node("name", token.text, [], token.span);
      case "(": {
        const inner = this.sum();
        this.close(token);
        return inner;
      }
      case "function":
        return this.call(token);
      case "frac":
        return node("product", "*/", [this.factor(), this.factor()], this.since(token));
      default:
        throw problem(token.kind === "end" ? "ends_early" : "operand_missing", token);
    }
  }

  /** @param {Token} called */
  call(called) {
    const isExtreme = called.text[0] === "m";
    const wrongUse = problem(isExtreme ? "extreme_use" : "rounding_use", called);
    const opening = this.take();
    if (opening.kind !== "(") throw wrongUse;
    const parts = [this.sum()];
    while (this.skip(";")) parts.push(this.sum());
    this.close(opening);
    if (isExtreme ? parts.length < 2 : parts.length > 2) throw wrongUse;
    return node("call", called.text, parts, this.since(called));
  }

  /** @param {Token} opening */
  close(opening) {
    if (!this.at(")", "end")) throw problem("unexpected", this.next);
    const closing = CLOSING[opening.text];
    if (this.take().text !== closing) throw problem("unclosed", opening, { closing });
  }

  get next() {
    return this.tokens[Math.min(this.position, this.tokens.length - 1)];
  }

  /** @param {string[]} kinds */
  at(...kinds) {
    return kinds.includes(this.next.kind);
  }

  take() {
    const token = this.next;
    this.position++;
    return token;
  }

  /** @param {string} kind */
  skip(kind) {
    return this.at(kind) && Boolean(this.take());
  }

  /** @param {Token} first @returns {[number, number]} */
  since(first) {
    return [first.span[0], this.tokens[this.position - 1].span[1]];
  }
}
