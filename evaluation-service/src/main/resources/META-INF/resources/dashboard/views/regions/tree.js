// Shows the hierarchy as nested lists. A branch is built only when it is opened, so that a large hierarchy stays fast.
import { address, linkTo } from "../../lib/address.js";
import { wholesOf } from "../../lib/contents.js";
import { button, field, textInput } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { plain, whole } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { groupBy } from "../../lib/lists.js";

const AT_ONCE = 100;

/** @param {Context} context */
export function treeCard({ places, population }) {
  const all = [...places.values()];
  const partsOf = groupBy(all, (place) => place.parent);
  const opened = new Set([population.code, ...wholesOf(places, population.code).map((place) => place.population)]);
  const { method, year } = Object.fromEntries(address().choices);

  const link = (/** @type {Place} */ { population: code, name, parts }) => [
    h(
      "a",
      {
        id: `place-${code}`,
        // A place without parts links to its whole's table. That table can be long, so the link searches it for the
        // place.
        href: linkTo("regions", { population: code, method, year, search: parts > 0 ? undefined : name }),
        "aria-current": code === population.code && "true",
      },
      name,
    ),
    parts > 0 && h("small", {}, ` ${whole(parts)}`),
  ];
  /** @type {(place: Place) => import("../../lib/dom.js").Child} */
  const branch = (place) => {
    if (place.parts === 0) return link(place);
    const inside = h("div");
    const toggle = button("", () => open(inside.childElementCount === 0), {
      class: "twig",
      "aria-label": `Parts of ${place.name}`,
    });
    const open = (/** @type {boolean} */ shown) => {
      toggle.setAttribute("aria-expanded", String(shown));
      fill(inside, shown && listOf(partsOf.get(place.population) ?? [], branch));
    };
    open(opened.has(place.population));
    return [toggle, link(place), inside];
  };
  const found = (/** @type {Place} */ place) => [
    link(place),
    h(
      "p",
      {},
      h(
        "small",
        {},
        wholesOf(places, place.population)
          .map(({ name }) => name)
          .join(" › "),
      ),
    ),
  ];

  const tree = listOf(partsOf.get(null) ?? [], branch);
  const body = h("div", { class: "tree scroll", id: "tree" }, tree);
  /** @type {string[] | undefined} */
  let keys;
  const search = textInput({ id: "find", type: "search", placeholder: "Name or code" }, (text) => {
    const wanted = plain(text.trim());
    const searched = (keys ??= all.map((place) => plain(`${place.name} ${place.population}`)));
    const matches = all.filter((_, i) => searched[i].includes(wanted));
    fill(body, !wanted ? tree : matches.length > 0 ? listOf(matches, found) : h("small", {}, "No place matches."));
  });
  return card({ title: "Hierarchy" }, field("Find a place", search), body);
}

/**
 * @param {Place[]} places
 * @param {(place: Place) => import("../../lib/dom.js").Child} draw
 */
function listOf(places, draw) {
  const list = h("ul");
  const extend = (/** @type {number} */ from) => {
    const items = places.slice(from, from + AT_ONCE).map((place) => h("li", {}, draw(place)));
    list.append(...items);
    const left = places.length - from - AT_ONCE;
    if (left > 0) {
      const more = h("li");
      const onClick = () => {
        more.remove();
        extend(from + AT_ONCE)[0]
          .querySelector("a")
          ?.focus();
      };
      more.append(button(`${whole(left)} more`, onClick, { class: "quiet" }));
      list.append(more);
    }
    return items;
  };
  extend(0);
  return list;
}
