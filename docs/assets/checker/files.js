// The files that a reader has chosen or dropped. They go to the worker and nowhere else.

import { part } from "./dom.js";

/** @type {{id: number, file: File}[]} */
let chosen = [];
let count = 0;

export const chosenFiles = () => chosen;

export function forgetFiles() {
  chosen = [];
}

/** Later files join the earlier ones, as a price sheet joins its letter. @param {() => void} changed */
export function watchFiles(changed) {
  if (!part("file")) return;
  const add = (/** @type {FileList | null | undefined} */ files) => {
    for (const file of files ?? []) {
      chosen = [...chosen.filter((each) => each.file.name !== file.name), { id: count++, file }];
    }
    part("file").value = "";
    changed();
  };
  part("file").addEventListener("change", () => add(part("file").files));
  part("files-clear")?.addEventListener("click", () => {
    forgetFiles();
    changed();
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    add(event.dataTransfer.files);
  });
  if (part("file").files?.length) add(part("file").files);
}
