import { fileButton } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";

/**
 * Makes an area that accepts dropped files and folders, with a button for choosing files.
 * @param {(files: File[]) => void} onFiles
 */
export function dropZone(onFiles) {
  const zone = h(
    "div",
    { class: "drop" },
    h("strong", {}, "Drop files or a folder here"),
    h(
      "small",
      {},
      "Rates by age, births with women, or monthly totals: your office's tables as they were downloaded, or the Human Fertility Database's files. You see what was read before anything is stored.",
    ),
    fileButton("files", "Choose files", onFiles),
  );
  const take = (/** @type {File[]} */ files) => files.length > 0 && onFiles(files);
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", async (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const dropped = [...(event.dataTransfer?.items ?? [])].map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry ? filesIn(entry) : (item.getAsFile() ?? []);
    });
    take((await Promise.all(dropped)).flat());
  });
  return zone;
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  if (entry.isFile)
    return [await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}
