// A formula as MathML, in pieces between which a line may break.

import { walk } from "./core/tree.js";
import { formatNumber, needsBrackets, SYMBOLS } from "./core/writing.js";
import { h, mark } from "./page.js";

/** @typedef {import("./core/tree.js").Node} Formula */
/** @typedef {Element | null} Piece A line may break at null. */

/** @param {string} tag @param {(Piece | string)[]} children @param {Record<string, string>} attributes */
function m(tag, children, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child) => child !== null));
  return element;
}

const operator = (/** @type {string} */ sign) =>
  m("mo", [SYMBOLS[sign] ?? sign], { form: "infix" });
// Above a fraction bar it could not be wrapped, so it gets a slash.
const isLong = (/** @type {Formula} */ numerator) => walk(numerator).length > 6;
const bracket = (/** @type {string} */ sign) => m("mo", [sign], { stretchy: "false" });

/** @param {Formula} root */
export function typeset(root) {
  /** @type {Piece[][]} */
  const runs = [[]];
  for (const piece of pieces(root)) piece ? runs[runs.length - 1].push(piece) : runs.push([]);
  return h("span", {}, ...runs.map((run) => m("math", run, { displaystyle: "true" })));
}

/** @param {string} name */
function lowered(name) {
  const [stem, ...lower] = name.replace(/(?<=\D)(20\d\d|0)$|(?<=CO2)0$/, "_$&").split("_");
  const upright = m("mi", [stem], { mathvariant: "normal" });
  return lower.length ? m("msub", [upright, m("mtext", [lower.join(",")])]) : upright;
}

/** @param {Formula} node @returns {Piece[]} */
function pieces(node) {
  const { text, parts } = node;
  const inner = (/** @type {Formula} */ part) =>
    needsBrackets(part, node) ? [bracket("("), ...pieces(part), bracket(")")] : pieces(part);
  switch (node.kind) {
    case "number":
      return [m("mn", [formatNumber(text, mark)])];
    case "name":
      return [lowered(text)];
    case "sum":
      return parts.flatMap((part, i) => [
        ...(i ? [null, operator(text[i])] : text[0] === "-" ? [m("mo", ["−"])] : []),
        ...inner(part),
      ]);
    case "product": {
      /** @type {Piece[][]} */
      const factors = [];
      parts.forEach((part, i) => {
        const isAboveABar = text[i + 1] === "/" && !isLong(part);
        if (text[i] === "*") factors.push(isAboveABar ? pieces(part) : inner(part));
        else if (isLong(parts[i - 1]))
          factors[factors.length - 1].push(operator("/"), ...inner(part));
        else factors.push([m("mfrac", [m("mrow", factors.pop() ?? []), m("mrow", pieces(part))])]);
      });
      const joint = factors.length > 2 ? [null] : [];
      return factors.flatMap((factor, i) => (i ? [...joint, operator("*"), ...factor] : factor));
    }
    case "power":
      return [m("msup", [m("mrow", inner(parts[0])), m("mrow", pieces(parts[1]))])];
    case "percent":
      return [...inner(parts[0]), m("mo", ["%"])];
    case "call": {
      const listed = parts.flatMap((part, i) =>
        i ? [m("mo", [";"]), null, ...pieces(part)] : pieces(part),
      );
      return [m("mi", [text]), bracket("("), ...listed, bracket(")")];
    }
  }
}
