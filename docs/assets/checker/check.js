// "Check my price": keeps the form, the link and the result in step.

import { analyse, readEntries } from "./check/analysis.js";
import { startBuilder } from "./check/builder.js";
import { valueFields } from "./check/fields.js";
import { letter } from "./check/letter.js";
import { showNothing, showResult } from "./check/result.js";
import { sheetFile } from "./check/sheet-file.js";
import { findSlips } from "./check/slips.js";
import { data, inUnit, isPerHeat, unitNamed } from "./check/wording.js";
import { decimal, ONE } from "./core/exact.js";
import { Problem } from "./core/problem.js";
import { formatNumber, spelt, write } from "./core/writing.js";
import { followLinks, pageMarkOf, saveLink } from "./link.js";
import { control, describe, fill, flag, h, lang, mark, part, say, t } from "./page.js";
import { typeset } from "./typeset.js";

/** @typedef {import("./check/analysis.js").Analysis} Analysis */

// Values of names that leave the formula stay here, so that a typo loses nothing.
/** @type {import("./link.js").State} */
let state = new Map([["lang", lang]]);
/** @type {Analysis | undefined} */
let analysis;
let shownFields = "";
let draft = "";

const text = (/** @type {string} */ key) => state.get(key) ?? "";
const quantityLabel = () => (unitNamed(text("unit")) ?? data.units["ct/kWh"]).quantity;
const example = () => data.examples.find(({ id }) => id === text("example"));

/** @param {Record<string, string>} changes */
function set(changes) {
  const counted = quantityLabel();
  for (const [key, value] of Object.entries(changes)) state.set(key, value);
  if (quantityLabel() !== counted) state.delete("quantity"); // 12,000 kWh are not 12,000 kW.
  saveLink(state);
  update();
}

/** Only prices per amount of heat come in several units. */
function scaleOfFormula() {
  const [from, to] = [text("formula-unit"), text("unit")].map(unitNamed);
  return from && to && from.quantity === to.quantity && isPerHeat(to)
    ? decimal(from.euros).over(decimal(to.euros))
    : ONE;
}

function update() {
  const entries = readEntries(state, pageMarkOf(state), scaleOfFormula());
  analysis = entries instanceof Problem ? undefined : analyse(entries);
  if (analysis) showFields(analysis);
  showState();
  showFormula(entries instanceof Problem ? entries : analysis?.problem);
  part("next").hidden = !analysis;
  if (!analysis) return showNothing(t(text("formula").trim() ? "correct_entries" : "start"));

  const { problems, names } = analysis;
  for (const key of ["printed", "surcharge", "quantity", ...names.map((name) => `value-${name}`)]) {
    const problem = problems.get(key);
    flag(key, problem ? describe(problem) : "");
  }
  const slips = findSlips(analysis, data.vatRates);
  showResult(
    analysis,
    slips,
    (name) => example()?.inputs.find((each) => each.name === name)?.label ?? "",
  );
  showLetter(letter(analysis, slips));
  showPrintedInputs(analysis);
}

/** Fields are rebuilt only when the names change, so typing keeps its focus. @param {Analysis} current */
function showFields(current) {
  const shape = JSON.stringify([current.names, [...current.bases.keys()], text("example")]);
  if (shape === shownFields) return;
  shownFields = shape;
  const fields = valueFields(current, example(), { entries: () => analysis ?? current, text, set });
  part("values").replaceChildren(
    ...(fields.length ? fields : [h("p", { class: "help" }, t("no_names"))]),
  );
}

function showState() {
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (
    part("check").querySelectorAll("[name]:not(output)")
  )) {
    if (field.type === "checkbox") field.checked = Boolean(text(field.name));
    else if (field.value !== text(field.name)) field.value = text(field.name);
  }
  const unit = unitNamed(text("unit"));
  part("formula-unit-field").hidden = !isPerHeat(unit);
  part("quantity-field").hidden = unit?.quantity === "";
  fill(part("quantity-label"), quantityLabel());
}

/** @param {Problem | undefined} problem */
function showFormula(problem) {
  const source = text("formula");
  const isWrong = problem && source.trim();
  flag("formula", isWrong ? describe(problem, source) : "");
  if (isWrong && problem.span) {
    const [start, end] = problem.span;
    const wrong = h("mark", {}, source.slice(start, end).slice(0, 60) || " ");
    fill(
      part("typeset"),
      source.slice(Math.max(0, start - 40), start),
      wrong,
      source.slice(end, end + 40),
    );
  } else {
    fill(part("typeset"), analysis && typeset(analysis.clause));
  }
}

/** A letter that the reader has edited is theirs, and is not overwritten. @param {string} fresh */
function showLetter(fresh) {
  const field = control("letter");
  if (field.value === draft) field.value = fresh;
  draft = fresh;
  showLetterState();
}

function showLetterState() {
  part("letter-edited").hidden = control("letter").value === draft;
  fill(part("letter-print"), control("letter").value);
}

/** @param {Analysis} current */
function showPrintedInputs(current) {
  const { root, names, values, printed } = current;
  const given = names.map(
    (name) => `${spelt(name)} = ${values.has(name) ? say(values.get(name)) : "?"}`,
  );
  const demanded =
    printed && h("p", {}, t("letter_demanded", { demanded: inUnit(printed, current) }));
  fill(
    part("inputs-print"),
    h("div", { class: "equation" }, typeset(root)),
    h("p", {}, given.join("; ")),
    demanded,
  );
}

/** @param {string} chosenId */
function startFromExample(chosenId) {
  const chosen = data.examples.find(({ id }) => id === chosenId);
  if (!chosen) return set({ example: "" });
  const number = (/** @type {string | null} */ value) => (value ? formatNumber(value, mark) : "");
  const inputs = chosen.inputs.flatMap(({ name, value, fuel }) => [
    [`value-${name}`, number(value)],
    [`fuel-${name}`, fuel ? "1" : ""],
  ]);
  state = new Map(["quantity", "unit"].map((key) => [key, text(key)]));
  const { id, unit, formula, printed } = chosen;
  set({
    lang,
    example: id,
    formula: write(formula, mark),
    printed: number(printed),
    unit,
    ...Object.fromEntries(inputs),
  });
}

/** @param {string} content @param {string} done */
async function copy(content, done) {
  try {
    await navigator.clipboard.writeText(content);
    fill(part("copied"), t(done));
  } catch {
    fill(part("copied"), t("copy_failed"));
  }
}

function download() {
  if (!analysis) return;
  const file = new Blob([sheetFile(analysis, t("my_price"))], { type: "application/toml" });
  h("a", { href: URL.createObjectURL(file), download: t("file_name") }).click();
}

part("check").addEventListener("submit", (event) => event.preventDefault());
part("check").addEventListener("input", ({ target }) => {
  const { name, value, type, checked } = /** @type {HTMLInputElement} */ (target);
  if (!name) return;
  if (name === "example") return startFromExample(value);
  // Another formula may use the example's names for other things.
  const forgotten = name === "formula" && { example: "" };
  set({ [name]: type === "checkbox" && !checked ? "" : value, ...forgotten });
});
control("letter").addEventListener("input", showLetterState);
const actions = {
  "copy-link": () => copy(location.href, "link_copied"),
  "copy-letter": () => copy(control("letter").value, "letter_copied"),
  print: () => print(),
  download,
  "letter-reset": () => {
    control("letter").value = draft;
    showLetterState();
  },
};
for (const [id, action] of Object.entries(actions)) part(id).addEventListener("click", action);

for (const sheet of new Set(data.examples.map((each) => each.sheet))) {
  const own = data.examples.filter((each) => each.sheet === sheet);
  part("example").append(
    h(
      "optgroup",
      { label: sheet },
      ...own.map(({ id, label }) => h("option", { value: id }, label)),
    ),
  );
}
for (const [value, unit] of Object.entries(data.units)) {
  if (isPerHeat(unit)) part("formula-unit").append(h("option", { value }, unit.label));
}
part("unit").append(
  ...Object.entries(data.units).map(([value, { label }]) => h("option", { value }, label)),
);
startBuilder(set);
// Someone on a slow connection may have begun to type before this script arrived.
for (const key of ["formula", "printed", "quantity"]) state.set(key, control(key).value);
update();
followLinks((opened) => {
  state = new Map([["lang", lang], ...opened]);
  if (!unitNamed(text("unit"))) state.delete("unit");
  update();
});
if (text("formula") && !location.hash) saveLink(state);
