// A check as a sheet file for `heatcalc verify`.

import { write } from "../core/writing.js";

/** JSON's strings are TOML's too. @param {string} text */
const quoted = (text) => JSON.stringify(text);

/** @param {import("./analysis.js").Analysis} analysis @param {string} label */
export function sheetFile({ root, names, values, fuels, printed, price, unit }, label) {
  let priceName = "Preis";
  while (names.some((name) => name.startsWith(priceName))) priceName += "_neu";
  const inputs = names.flatMap((name) => [
    "",
    `[inputs.${quoted(name)}]`,
    ...(values.has(name) ? [`value = ${values.get(name)}`] : []),
    ...(fuels.includes(name) ? ["fuel = true"] : []),
  ]);
  return [
    "format = 1",
    ...inputs,
    "",
    `[prices.${priceName}]`,
    `label = ${quoted(label)}`,
    // With decimal commas and no thousands marks, no number in it is ambiguous.
    `formula = ${quoted(write(root, ","))}`,
    ...(unit ? [`unit = ${quoted(unit)}`] : []),
    ...(unit.includes("unit") ? ['per = "units"'] : []),
    printed ? `net = ${printed}` : `round = ${Math.min(price?.places ?? 2, 20)}`,
    "",
  ].join("\n");
}
