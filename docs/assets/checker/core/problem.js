/** Bad input. `code` is a key of the library's own texts, so both word it alike. */
export class Problem extends Error {
  /** @param {string} code @param {Record<string, unknown>} values @param {[number, number]} [span] */
  constructor(code, values = {}, span = undefined) {
    super(code);
    this.code = code;
    this.values = values;
    this.span = span;
  }
}

/**
 * The result, or the problem in its place.
 * @template T
 * @param {() => T} action
 */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}
