// "What does it cost me": a year's itemised cost under a bundled sheet.

import { bill, chargesFor } from "./bill.js";
import { decimal, HUNDRED } from "./core/exact.js";
import { NumberReader } from "./core/numbers.js";
import { attempt, Problem } from "./core/problem.js";
import { followLinks, pageMarkOf, saveLink } from "./link.js";
import {
  control,
  describe,
  exported,
  fill,
  flag,
  h,
  lang,
  numberField,
  part,
  readBack,
  say,
  t,
} from "./page.js";

/** @typedef {import("./bill.js").Tariff} Tariff */
/** @typedef {import("./bill.js").Customer} Customer */
/** @typedef {import("./bill.js").Question} Question */

/** @type {Tariff[]} */
const tariffs = exported.tariffs;
/** @type {import("./link.js").State} */
let state = new Map([["lang", lang]]);

const chosen = () => tariffs.find(({ id }) => id === state.get("sheet")) ?? tariffs[0];

/** @param {Question} question */
function field({ name, label, options, help, default: assumed }) {
  const listed = options.map(([value, text]) => h("option", { value }, text));
  if (!listed.length) return numberField(name, label, help);
  const select = h(
    "select",
    { id: name, name },
    !assumed && h("option", { value: "" }, t("choose")),
    ...listed,
  );
  return h(
    "div",
    { class: "field" },
    h("label", { for: name }, label),
    select,
    h("p", { class: "help" }, help),
  );
}

function showQuestions() {
  const tariff = chosen();
  control("sheet").value = tariff.id;
  part("questions").replaceChildren(...tariff.questions.map(field));
  for (const { name, default: assumed } of tariff.questions) {
    control(name).value = state.get(name) ?? assumed ?? "";
    if (!control(name).value && assumed) control(name).value = assumed;
  }
  update();
}

/** Reads the fields, shows only those that this customer needs, and returns the unanswered ones. @param {Tariff} tariff @param {NumberReader} numbers */
function readCustomer(tariff, numbers) {
  /** @type {Customer} */
  const customer = { sizes: new Map(), choices: new Map() };
  for (const { name } of tariff.questions) {
    const { value, tagName } = control(name);
    if (tagName === "SELECT") {
      if (value) customer.choices.set(name, value);
      if (/^[\d.]+$/.test(value)) customer.sizes.set(name, decimal(value));
      continue;
    }
    const size = value.trim() ? attempt(() => numbers.read(value.slice(0, 200))) : undefined;
    const isCounted = ["dwellings", "meters"].includes(name);
    const isOdd =
      size && !(size instanceof Problem) && (size.top < 0n || (isCounted && size.bottom > 1n));
    const problem = isOdd
      ? new Problem(size.top < 0n ? "bill.negative" : "bill.not_whole", { value })
      : size;
    flag(name, problem instanceof Problem ? describe(problem) : "");
    if (problem && !(problem instanceof Problem)) customer.sizes.set(name, problem);
  }
  const asked = chargesFor(tariff, customer).flatMap(({ asks }) => asks);
  const needed = tariff.questions.filter(
    ({ name }) => asked.includes(name) || customer.choices.has(name),
  );
  for (const question of tariff.questions) {
    /** @type {HTMLElement} */ (control(question.name).parentElement).hidden =
      !needed.includes(question);
  }
  return {
    customer,
    unanswered: needed.filter(
      ({ name }) => !customer.sizes.has(name) && !customer.choices.has(name),
    ),
  };
}

function update() {
  const tariff = chosen();
  const numbers = new NumberReader([], pageMarkOf(state));
  const { customer, unanswered } = readCustomer(tariff, numbers);
  const result = unanswered.length ? undefined : attempt(() => bill(tariff, customer, "charged"));
  if (!result || result instanceof Problem) {
    const names = unanswered.map(({ label }) => label).join(", ");
    for (const id of ["result", "result-unit", "remarks", "invoice", "conventions"]) fill(part(id));
    return fill(part("verdict"), result ? describe(result) : t("fill_in", { names }));
  }
  const kwh = customer.sizes.get("kwh");
  const atClause = bill(tariff, customer, "atClause").gross;
  const unknown = new Set(
    result.lines.flatMap(({ charge }) => (charge.clauseUnknown ? [charge.label] : [])),
  );
  const difference = atClause.minus(result.gross).abs().rounded(2);
  fill(part("result"), say(result.gross));
  fill(part("result-unit"), t("euros_a_year"));
  fill(
    part("verdict"),
    Boolean(kwh?.top) &&
      kwh &&
      t("blended", { ct: result.gross.times(HUNDRED).over(kwh).rounded(2) }),
  );
  fill(
    part("remarks"),
    h(
      "p",
      {},
      t(difference.top ? "view.at_clause" : "view.same_at_clause", { gross: atClause, difference }),
      unknown.size > 0 && ` ${t("view.clause_unknown", { prices: [...unknown].join(", ") })}`,
    ),
    ...[...readBack(numbers.readings), ...tariff.notes].map((note) =>
      h("p", { class: "note" }, note),
    ),
  );
  fill(part("invoice"), invoice(result));
  fill(part("conventions"), h("p", { class: "note" }, tariff.conventions.join(" ")));
}

/** @param {ReturnType<typeof bill>} result */
function invoice({ lines, net, vat, gross }) {
  const row = (
    /** @type {string} */ label,
    /** @type {string} */ how,
    /** @type {unknown} */ amount,
    kind = "",
  ) =>
    h(
      "tr",
      { class: kind },
      h("td", {}, label),
      h("td", {}, how),
      h("td", { class: "number" }, say(amount)),
    );
  const rows = lines.flatMap(({ charge, row: { label, price }, quantity, amount }, index) => {
    const counted =
      charge.countedIn !== null && `${say(quantity.shortest(3))} ${charge.countedIn}`.trim();
    const how = [counted, `${say(decimal(price))} ${charge.unit}`, charge.duration]
      .filter(Boolean)
      .join(" × ");
    const isNew = charge.span !== lines[index - 1]?.charge.span;
    const heading =
      isNew &&
      h("tr", { class: "group" }, h("th", { colspan: "3", scope: "colgroup" }, charge.span));
    return [heading, row(label, how, amount)];
  });
  const headings = ["item", "calculation", "amount"].map((key, index) =>
    h("th", { scope: "col", class: index > 1 ? "number" : "" }, t(`column.${key}`)),
  );
  const totals = [
    row(t("view.net"), "", net, "total"),
    row(t("vat"), "", vat),
    row(t("view.gross"), "", gross, "total"),
  ];
  return h(
    "table",
    { class: "wide invoice" },
    h("thead", {}, h("tr", {}, ...headings)),
    h("tbody", {}, ...rows, ...totals),
  );
}

part("cost").addEventListener("submit", (event) => event.preventDefault());
part("cost").addEventListener("input", ({ target }) => {
  const { name, value } = /** @type {HTMLInputElement} */ (target);
  saveLink(state.set("sheet", chosen().id).set(name, value));
  if (name === "sheet") showQuestions();
  else update();
});
part("sheet").append(...tariffs.map(({ id, label }) => h("option", { value: id }, label)));
showQuestions();
followLinks((opened) => {
  state = new Map([["lang", lang], ...opened]);
  showQuestions();
});
