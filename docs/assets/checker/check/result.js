// Show the verdict, the steps and the chart.

import { evaluate } from "../core/evaluate.js";
import { HUNDRED, ZERO } from "../core/exact.js";
import { attempt, Problem } from "../core/problem.js";
import { brackets } from "../core/structure.js";
import { rebuilt } from "../core/tree.js";
import { numberNode, spelt, substitute } from "../core/writing.js";
import { fill, h, part, readBack, say, t } from "../page.js";
import { typeset } from "../typeset.js";
import {
  figures,
  impliedSentence,
  inUnit,
  listed,
  unitNamed,
  verdictOf,
  yearlyDifference,
} from "./wording.js";

/** @typedef {import("./analysis.js").Analysis} Analysis */
/** @typedef {import("./slips.js").Slip} Slip */
/** @typedef {import("../core/exact.js").Fraction} Fraction */

/** @param {string} message */
export function showNothing(message) {
  for (const id of ["result", "result-unit", "remarks", "steps", "chart"]) fill(part(id));
  fill(part("verdict"), message);
  part("answer").className = "answer";
}

/** @param {Analysis} analysis @param {Slip[]} slips @param {(name: string) => string} labelOf */
export function showResult(analysis, slips, labelOf) {
  const { price, difference } = analysis;
  fill(part("result"), price && say(price));
  fill(part("result-unit"), price && unitNamed(analysis.unit)?.label);
  const isMeaningless = slips.some(({ isGrave }) => isGrave);
  fill(part("verdict"), isMeaningless ? t("check_entries") : verdictSentence(analysis));
  const tone = slips.length && difference?.top ? "unverifiable" : verdictOf(analysis);
  part("answer").className = `answer ${analysis.printed ? tone : ""}`;
  fill(
    part("remarks"),
    ...slips.map(({ key, values }) => h("p", { class: "slip" }, t(key, values))),
    ...(isMeaningless ? [] : remarks(analysis)).map((text) => h("p", {}, text)),
    analysis.surcharge && h("p", { class: "note" }, t("surcharge_taken")),
    ...readBack(analysis.numbers.readings).map((text) => h("p", { class: "note" }, text)),
  );
  fill(part("steps"), ...steps(analysis));
  fill(part("chart"), ...chart(analysis, labelOf));
}

/** @param {Analysis} analysis */
function verdictSentence(analysis) {
  const { missing, mixedBases, problems, printed } = analysis;
  if (mixedBases.length) return t("mixed_bases", { names: listed(mixedBases) });
  if (analysis.problem || [...problems.keys()].some((key) => key !== "quantity"))
    return t("correct_entries");
  if (missing.length)
    return t(printed ? "unverifiable" : "fill_in", {
      names: listed(missing),
    });
  return printed ? t(verdictOf(analysis), figures(analysis)) : t("enter_printed");
}

/** @param {Analysis} analysis */
function remarks(analysis) {
  const { missing, printed, difference, implied, problems } = analysis;
  if (printed && missing.length && !problems.size && !analysis.mixedBases.length) {
    const range = missing.length > 1 ? [] : [implied ? impliedSentence(analysis) : t("no_range")];
    return [...range, t("ask_for", { names: listed(missing) })];
  }
  if (!difference?.top) return [];
  const yearly = yearlyDifference(analysis);
  const side = difference.top > 0n ? "more" : "less";
  return [yearly ? t(`yearly_${side}`, { yearly }) : t("yearly_unknown"), t(`advice_${side}`)];
}

/** The formula with its numbers, then each term's value, then the rounding. @param {Analysis} analysis */
function steps(analysis) {
  const { root, values, exact, price } = analysis;
  if (!values.size && !exact) return [];
  const lines = [h("div", {}, typeset(substitute(root, values)))];
  if (exact && price) {
    const sums = brackets(root);
    const worked = [sums.flatMap((sum) => sum.parts), sums].map((parts) =>
      withWorkedOut(analysis, parts),
    );
    lines.push(...(sums.length ? worked : []).map((form) => h("div", {}, "≈ ", typeset(form))));
    const shown = exact.shortest(Math.max(6, price.places + 2));
    lines.push(h("div", {}, shown.equals(exact) ? "= " : "≈ ", h("strong", {}, say(shown))));
  }
  const rounding = price && h("p", {}, t("rounded", { price: inUnit(price, analysis) }));
  return [
    h("h3", {}, t("steps")),
    h("div", { class: "equation", tabindex: "0" }, ...lines),
    rounding,
  ];
}

/** @param {Analysis} analysis @param {import("../core/tree.js").Node[]} parts */
function withWorkedOut({ root, values }, parts) {
  const reduced = rebuilt(root, (copy, original) => {
    const value = parts.includes(original) && attempt(() => evaluate(original, values));
    return !value || value instanceof Problem ? copy : numberNode(value.shortest());
  });
  return substitute(reduced, values);
}

/** @param {Analysis} analysis @param {(name: string) => string} labelOf */
function chart(analysis, labelOf) {
  const { change, price, fuels } = analysis;
  if (!change || !price) return [];
  if (!change.whole.top) return [h("p", {}, t("view.no_change"))];
  const rows = change.drivers.map(({ name, added }) => ({
    label: [spelt(name), labelOf(name)].filter(Boolean).join(": "),
    added,
    isFuel: fuels.includes(name),
  }));
  for (const [key, added] of Object.entries({
    additions: change.additions,
    "view.remainder": change.remainder,
  })) {
    if (added.top) rows.push({ label: t(key), added, isFuel: false });
  }
  const sizes = [ZERO, ...rows.map(({ added }) => added)].sort((a, b) => a.compare(b));
  const [least, range] = [sizes[0], sizes[sizes.length - 1].minus(sizes[0])];
  const percent = (/** @type {Fraction} */ share) => share.times(HUNDRED).rounded(1);
  const bars = rows.map(({ label, added, isFuel }) => {
    const bar = h("i", { class: isFuel ? "fuel" : "" });
    bar.style.marginLeft = `${percent((added.top < 0n ? added : ZERO).minus(least).over(range))}%`;
    bar.style.width = `${percent(added.abs().over(range))}%`;
    const amount = `${added.top > 0n ? "+" : ""}${inUnit(added.rounded(price.places), analysis)}`;
    const share = `${amount} (${say(percent(added.over(change.whole)))} %)`;
    return h("li", {}, h("span", {}, label), h("span", {}, share), bar);
  });
  const [before, after] = [change.before.rounded(price.places), price].map((each) =>
    inUnit(each, analysis),
  );
  const fuelShare = t(fuels.length ? "fuel_share" : "mark_fuels", {
    share: percent(change.fuel.over(change.whole)),
  });
  return [
    h("h3", {}, t("view.moved", { before, after })),
    h("ul", { class: "bars" }, ...bars),
    h("p", { class: fuels.length ? "" : "screen-only" }, fuelShare),
  ];
}
