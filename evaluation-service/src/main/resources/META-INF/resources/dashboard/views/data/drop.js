import { button } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";

/**
 * Takes files and folders that are dropped on it, or files chosen with its button.
 * @param {(files: File[]) => void} onFiles
 */
export function dropZone(onFiles) {
  const input = h("input", { type: "file", id: "files", multiple: true, hidden: true });
  const zone = h(
    "div",
    { class: "drop" },
    h("strong", {}, "Drop files or a folder here"),
    h(
      "small",
      {},
      "The Human Fertility Database's text files or its zip, or your own table as CSV or Excel. You see what was read before anything is stored.",
    ),
    button("Choose files", () => input.click()),
    input,
  );
  const take = (/** @type {File[]} */ files) => files.length > 0 && onFiles(files);
  input.addEventListener("change", () => {
    take([...(input.files ?? [])]);
    input.value = "";
  });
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
