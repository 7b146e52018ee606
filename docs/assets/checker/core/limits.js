// The same as in heatcalc/core/limits.py; the conformance cases hold them together.
export const LIMITS = {
  formulaLength: 4000,
  nesting: 30,
  digits: 40,
  places: 20,
  exponent: 1000,
  intermediateDigits: 2000,
};
