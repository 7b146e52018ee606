// A courteous letter to the supplier, as plain text.

import { spelt, write } from "../core/writing.js";
import { mark, say, t } from "../page.js";
import { figures, impliedSentence, listed, verdictOf, yearlyDifference } from "./wording.js";

/** A doubtful difference asks for an explanation, not a correction. @param {import("./analysis.js").Analysis} analysis @param {import("./slips.js").Slip[]} slips */
export function letter(analysis, slips) {
  const { root, values, missing, printed, mixedBases } = analysis;
  const facts = [
    write(root, mark),
    ...[...values].map(([name, value]) => `${spelt(name)} = ${say(value)}`),
  ];
  const verdict = verdictOf(analysis);
  const yearly = yearlyDifference(analysis);
  const body = [];
  if (verdict === "unverifiable") {
    if (printed) body.push(t("letter_demanded", figures(analysis)));
    if (missing.length)
      body.push(t("letter_missing", { names: listed(missing) }), impliedSentence(analysis));
    if (mixedBases.length) body.push(t("letter_chaining", { names: listed(mixedBases) }));
    if (!missing.length && !mixedBases.length) body.push(t("letter_explain"));
  } else if (verdict === "reproduced") {
    body.push(t("letter_same", figures(analysis)));
  } else {
    if (!slips.some(({ isGrave }) => isGrave)) body.push(t("letter_figures", figures(analysis)));
    if (slips.length || verdict === "below_clause") body.push(t("letter_explain"));
    else body.push(yearly ? t("letter_yearly", { yearly }) : "", t("letter_correct"));
  }
  const paragraphs = [
    t("letter_opening"),
    facts.join("\n"),
    body.filter(Boolean).join(" "),
    t("letter_closing"),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}
