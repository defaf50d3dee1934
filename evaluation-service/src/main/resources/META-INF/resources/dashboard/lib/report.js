// The buttons that download and print the server's report on one forecast or projection.
import { fetchFile } from "./api.js";
import { action } from "./controls.js";
import { fileName, save } from "./download.js";
import { pause } from "./pace.js";
import { notice } from "./states.js";

/**
 * @param {Context} context
 * @param {string} method a method's id or a projection's name
 * @param {number | null} [version] the projection's version that the page shows
 */
export function reportButtons({ release, population }, method, version) {
  const query = { release: release.id, population: population.code, method, version: version ?? undefined };
  const name = fileName({ release, subject: population.name, title: `${method} report`, unit: "" }, "html");
  const report = async () => (await fetchFile("report", query)).content;
  const print = async () => {
    // The tab is opened before the report is fetched, since the browser would block a later one as a pop-up.
    const tab = open();
    if (!tab) return notice("caution", "The browser did not open a new tab. Download the report, and print that.");
    try {
      const url = URL.createObjectURL(await report());
      tab.location.replace(url);
      while (!tab.closed && (tab.location.href !== url || tab.document.readyState !== "complete")) await pause(100);
      tab.print();
    } catch (error) {
      tab.close();
      throw error;
    }
  };
  const download = async () =>
    save(version ? name.replace(/\.html$/, `-version-${version}.html`) : name, await report());
  return [
    action("Print the report", print, { id: "print" }),
    action("Download the report", download, { id: "report" }),
  ];
}
