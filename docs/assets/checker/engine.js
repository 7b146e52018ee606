// Starts the worker, says how far it has come, and passes questions to it one at a time.

import { part, texts } from "./dom.js";

/** @param {"loading" | "ready" | "failed"} state @param {string} message */
function report(state, message = "") {
  document.documentElement.dataset.engine = state;
  part("engine").hidden = state === "ready";
  part("retry").hidden = state !== "failed";
  part("engine-progress").hidden = state !== "loading";
  part("engine-message").setAttribute("role", state === "failed" ? "alert" : "none");
  part("engine-message").textContent = message;
}

/** @param {number} percent */
function progress(percent) {
  part("engine-progress").value = `${percent}`;
  const loading = texts.engine_loading.replace("{percent}", `${percent}`);
  report("loading", percent < 100 ? loading : texts.engine_starting);
}

/**
 * Returns a function to call after each change. Edits that come while the engine is busy or
 * loading are answered together; actions wait their turn.
 * @param {(action?: string[]) => object} question
 * @param {(update: any) => void} apply
 */
export function startEngine(question, apply) {
  /** @type {Worker} */
  let worker;
  /** @type {string[][]} */
  const actions = [];
  let [isFree, isStale] = [false, true];

  function next() {
    part("checker").setAttribute("aria-busy", `${isStale || !isFree}`);
    if (!isFree || !isStale) return;
    worker.postMessage(question(actions.shift()));
    [isFree, isStale] = [false, actions.length > 0];
  }

  /** @param {string} message @param {unknown} cause */
  function fail(message, cause) {
    console.error(cause);
    report("failed", message);
    apply({
      html: { result: "", "result-unit": "", verdict: "", remarks: "", summary: "", reading: "" },
    });
    part("checker").setAttribute("aria-busy", "false");
  }

  function launch() {
    worker?.terminate();
    [isFree, isStale] = [false, true];
    progress(0);
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = (error) => fail(texts.engine_failed, error.message);
    worker.onmessage = ({ data }) => {
      if (data.failed) return fail(texts.engine_failed, data.failed);
      if ("percent" in data) return void (part("retry").hidden && progress(data.percent));
      if (data.broke) fail(texts.engine_broke, data.broke);
      if (data.update) {
        apply(data.update);
        report("ready");
      }
      isFree = true;
      next();
    };
  }

  part("retry").addEventListener("click", launch);
  launch();
  next();
  return (/** @type {string[] | undefined} */ action = undefined) => {
    if (action) actions.push(action);
    isStale = true;
    next();
  };
}
