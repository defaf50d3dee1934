// The card that renames or removes one of a dataset's populations.
import { action, field } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { card } from "../../lib/layout.js";
import { distinct } from "../../lib/lists.js";
import { formOf, propose } from "./statement.js";

/** @param {Context} context */
export function populationsCard({ release: { dataset, populations, supplements }, redraw }) {
  // A code with only totals is listed too, since that is what a misspelt code leaves behind.
  const codes = distinct([...populations.map(({ code }) => code), ...supplements.totals.map((one) => one.population)]);
  const known = h(
    "datalist",
    { id: "mend-codes" },
    codes.map((value) => h("option", { value })),
  );
  const chosen = h("input", { type: "text", id: "mend-population", list: known.id, autocomplete: "off" });
  const name = h("input", { type: "text", id: "mend-name", autocomplete: "off" });
  /** @type {(input: HTMLInputElement, what: string) => string} */
  const typed = (input, what) => {
    if (!input.value.trim()) throw new Error(`Type ${what} first.`);
    return input.value.trim();
  };
  const rename = async () => {
    const [old, code] = [typed(chosen, "the population's code"), typed(name, "the new code")];
    const effect = codes.includes(code)
      ? `${old} and ${code} become one place, called ${code}.`
      : `${old} is called ${code} from now on, also where later files call it ${old}.`;
    const words = { title: `Rename ${old}?`, yes: "Rename", effect, done: `${old} is now called ${code}.` };
    await propose(formOf(dataset, "rename", [`${old}=${code}`]), words, redraw);
  };
  const remove = async () => {
    const code = typed(chosen, "the population's code");
    const effect = `Its rates, totals and future women leave “${dataset}”. A later file that has it brings it back.`;
    const words = { title: `Remove ${code}?`, yes: "Remove", effect, done: `${code} was removed.` };
    await propose(formOf(dataset, "remove", [code]), words, redraw);
  };
  return card(
    { title: "Rename or remove a population", subtitle: "Either makes a release, which can be withdrawn." },
    h(
      "div",
      { class: "row" },
      field("Population", [chosen, known]),
      field("Its new code", name),
      action("Rename", rename, { id: "rename-population" }),
      action("Remove", remove, { id: "remove-population", class: "grave" }),
    ),
  );
}
