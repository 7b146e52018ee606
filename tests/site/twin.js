// Runs cases through the checker's modules. Each answer is a value or an error code.

export async function run(base, kind, cases) {
  const from = (name) => import(`${base}assets/checker/${name}.js`);
  const [{ bill }, { evaluate }, { decimal, ONE }, { NumberReader }, { parseFormula }] =
    await Promise.all(
      ["bill", "core/evaluate", "core/exact", "core/numbers", "core/parser"].map(from),
    );
  const [{ impliedRange }, { brackets, weightOf }, { exported }] = await Promise.all(
    ["core/solve", "core/structure", "page"].map(from),
  );
  const numbers = (values = {}) =>
    new Map(Object.entries(values).map(([name, text]) => [name, decimal(text)]));
  const answers = {
    formulas({ formula, values, places = 0, pad_to = 0 }) {
      const root = parseFormula(formula.padEnd(pad_to));
      return { value: `${evaluate(root, numbers(values)).rounded(places)}` };
    },
    numbers: ({ text, among = [] }) => ({ value: `${new NumberReader().among(among).read(text)}` }),
    implied({ formula, values, name, printed }) {
      const range = impliedRange(parseFormula(formula), numbers(values), name, decimal(printed));
      return { low: range?.low?.toString() ?? null, high: range?.high?.toString() ?? null };
    },
    weights({ formula }) {
      const totals = brackets(parseFormula(formula)).map((each) => weightOf(each, new Map()));
      return {
        odd: totals.filter((each) => each && !each.equals(ONE)).map((each) => `${each.shortest()}`),
      };
    },
    bills({ sheet, sizes, choices, prices }) {
      const tariff = exported.tariffs.find(({ id }) => id === sheet);
      const { lines, net, vat } = bill(
        tariff,
        { sizes: numbers(sizes), choices: new Map(Object.entries(choices)) },
        prices,
      );
      return [...lines.map(({ amount }) => amount), net, vat].map(String);
    },
  };
  return cases.map((each) => {
    try {
      return answers[kind](each);
    } catch (error) {
      if (!error.code) throw error;
      return { error: error.code, at: error.span?.[0] ?? null };
    }
  });
}
