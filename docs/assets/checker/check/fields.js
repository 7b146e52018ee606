// One field for each name in the formula, and the helpers beside an index.

import { evaluate } from "../core/evaluate.js";
import { NumberReader } from "../core/numbers.js";
import { attempt, Problem } from "../core/problem.js";
import { formatNumber, spelt } from "../core/writing.js";
import { button, control, describe, fill, h, mark, numberField, say, t } from "../page.js";
import { monthlyMean } from "./monthly.js";

/** @typedef {import("./analysis.js").Entries} Entries */
/** @typedef {{entries: () => Entries, text: (key: string) => string, set: (changes: Record<string, string>) => void}} Form */

const BASE_YEARS = ["2000", "2005", "2010", "2015", "2020", "2021", "2025"];

/** @param {Entries} entries @param {import("./wording.js").Example | undefined} example @param {Form} form */
export function valueFields(entries, example, form) {
  const { names, bases, basePrice } = entries;
  const field = (/** @type {string} */ name) => {
    const index = name.slice(0, -1);
    const role = bases.has(name)
      ? "index"
      : bases.get(index)?.text === name
        ? "base"
        : name === basePrice
          ? "price"
          : "other";
    const known = example?.inputs.find((input) => input.name === name);
    const label = `${spelt(name)}: ${known?.label || t(`label_${role}`)}`;
    return numberField(`value-${name}`, label, known?.help || t(`help_${role}`));
  };
  const baseNames = [...bases.values()].map(({ text }) => text);
  return names
    .filter((name) => !baseNames.includes(name) || bases.has(name))
    .map((name) => {
      const base = bases.get(name);
      if (!base) return h("div", { class: "group" }, field(name));
      const hasOwnField = base.kind === "name" && !bases.has(base.text);
      const fuel = h("input", {
        type: "checkbox",
        value: "1",
        id: `fuel-${name}`,
        name: `fuel-${name}`,
      });
      return h(
        "div",
        { class: "group" },
        h("div", { class: "pair" }, field(name), hasOwnField && field(base.text)),
        h("label", { class: "tick" }, fuel, t("is_fuel", { name: spelt(name) })),
        meanHelper(name, form),
        chainingHelper(name, form),
      );
    });
}

/** @param {string} name @param {Form} form */
function meanHelper(name, form) {
  const pasted = h("textarea", { id: `months-${name}`, rows: "3", spellcheck: "false" });
  const places = h(
    "select",
    { id: `places-${name}` },
    h("option", { value: "" }, t("like_values")),
    ...["1", "2", "3", "4"].map((count) => h("option", {}, count)),
  );
  const report = h("p", { role: "status" });
  const mean = () => {
    const result = attempt(() => monthlyMean(pasted.value.slice(0, 10_000), mark));
    if (result instanceof Problem)
      return void fill(report, pasted.value.trim() && describe(result));
    const rounded = result.mean.rounded(
      Number(places.value) || Math.max(1, ...result.values.map((each) => each.places)),
    );
    fill(
      report,
      t("mean_is", {
        count: result.values.length,
        values: result.values.map(say).join("; "),
        mean: rounded,
      }),
    );
    return rounded;
  };
  const apply = button(t("use_mean"), () => {
    const value = mean();
    if (value) form.set({ [`value-${name}`]: formatNumber(value, mark) });
  });
  const helper = h(
    "details",
    {},
    h("summary", {}, t("mean_helper", { name: spelt(name) })),
    h("label", { for: pasted.id }, t("months")),
    pasted,
    h("label", { for: places.id }, t("mean_places")),
    places,
    report,
    apply,
  );
  helper.addEventListener("input", mean);
  return helper;
}

/** @param {string} name @param {Form} form */
function chainingHelper(name, form) {
  const yearField = (/** @type {string} */ key) => {
    const options = [
      h("option", { value: "" }, t("year_unknown")),
      ...BASE_YEARS.map((year) => h("option", { value: year }, `${year} = 100`)),
    ];
    const id = `${key}-${name}`;
    return h(
      "div",
      { class: "field" },
      h("label", { for: id }, t(key)),
      h("select", { id, name: id }, ...options),
    );
  };
  const report = h("p", { role: "status" });
  const convert = () => {
    const { bases, values } = form.entries();
    const base = bases.get(name);
    const texts = [`old-${name}`, `new-${name}`].map((id) => control(id).value);
    const numbers = new NumberReader([], mark).among(texts);
    const read = attempt(() => texts.map((text) => numbers.read(text)));
    const isKnown = base && (base.kind === "number" || values.has(base.text));
    if (!isKnown || read instanceof Problem || read.some((each) => each.top <= 0n))
      return fill(report, t("chain_needs"));
    const factor = read[1].over(read[0]).rounded(5);
    const old = evaluate(base, values);
    const shown = values.get(base.text) ?? old.shortest(20);
    const rebased = old.times(factor).rounded(Math.max(2, shown.places));
    const [text, source, [start, end] = [0, 0]] = [
      formatNumber(rebased, mark),
      form.text("formula"),
      base.span,
    ];
    const change =
      base.kind === "name"
        ? { [`value-${base.text}`]: text }
        : { formula: source.slice(0, start) + text + source.slice(end) };
    // The fields are emptied, so that a second tap cannot convert twice.
    form.set({
      ...change,
      [`base-year-${name}`]: form.text(`year-${name}`),
      [`old-${name}`]: "",
      [`new-${name}`]: "",
    });
    fill(report, t("chained", { now: read[1], before: read[0], factor, old: shown, rebased }));
  };
  return h(
    "details",
    {},
    h("summary", {}, t("chain_helper", { name: spelt(name) })),
    h("div", { class: "pair" }, yearField("year"), yearField("base-year")),
    h("p", { class: "help" }, t("chain_help")),
    h(
      "div",
      { class: "pair" },
      numberField(`old-${name}`, t("chain_old")),
      numberField(`new-${name}`, t("chain_new")),
    ),
    button(t("chain_apply"), convert),
    report,
  );
}
