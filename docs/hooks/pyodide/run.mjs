// Runs pack.py in the very Pyodide that the site serves, since bytecode is tied to its version.

import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [library, packages, output] = process.argv.slice(2);
// Without the columns of tracebacks, the bytecode is a fifth smaller.
const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
pyodide.mountNodeFS("/library/heatcalc", library);
pyodide.mountNodeFS("/packages", packages);
pyodide.mountNodeFS("/output", output);
pyodide.runPython(readFileSync(new URL("pack.py", import.meta.url), "utf8"));
