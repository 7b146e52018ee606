// Build a formula from rows: share, index now, index base.

import { isNumber } from "../core/numbers.js";
import { control, fill, h, numberField, part, t } from "../page.js";

const NAMES = [..."ABCDEFGHJK"];

/** @param {(changes: Record<string, string>) => void} apply */
export function startBuilder(apply) {
  /** @type {string[]} */
  const rows = [];
  const typed = (/** @type {string} */ id) => control(`row-${id}`).value.trim();

  function addRow() {
    const name = NAMES[rows.length];
    rows.push(name);
    const fields = ["share", "now", "base"].map((key) =>
      numberField(`row-${key}-${name}`, t(`row_${key}`)),
    );
    part("rows").append(
      h("fieldset", { class: "triple" }, h("legend", {}, `Index ${name}`), ...fields),
    );
    part("add-row").hidden = rows.length === NAMES.length;
    return name;
  }

  function build() {
    const used = rows.filter((name) =>
      ["share", "now", "base"].some((key) => typed(`${key}-${name}`)),
    );
    const shares = [
      ...(typed("fixed") ? [typed("fixed")] : []),
      ...used.map((name) => typed(`share-${name}`)),
    ];
    const areNumbers = used.length > 0 && shares.every((share) => isNumber(share.replace("%", "")));
    fill(part("rows-error"), !areNumbers && t("rows_incomplete"));
    if (!areNumbers) return;
    // A phone's number keypad has no % key, so 40 beside 60 means percent.
    const inPercent = shares.some((share) => /^([2-9]|[1-9]\d)/.test(share));
    const written = shares.map((share) =>
      inPercent && !share.includes("%") ? `${share} %` : share,
    );
    const offset = shares.length - used.length;
    const terms = written.map((share, i) =>
      i < offset ? share : `${share} × ${used[i - offset]}/${used[i - offset]}0`,
    );
    const values = used.flatMap((name) => [
      [`value-${name}`, typed(`now-${name}`)],
      [`value-${name}0`, typed(`base-${name}`)],
    ]);
    apply({
      formula: `P0 × (${terms.join(" + ")})`,
      example: "",
      "value-P0": typed("price"),
      ...Object.fromEntries(values),
    });
    control("printed").focus();
  }

  part("rows").append(
    h(
      "div",
      { class: "pair" },
      numberField("row-price", t("label_price")),
      numberField("row-fixed", t("row_fixed")),
    ),
  );
  addRow();
  addRow();
  part("add-row").addEventListener("click", () => control(`row-share-${addRow()}`).focus());
  part("use-rows").addEventListener("click", build);
}
