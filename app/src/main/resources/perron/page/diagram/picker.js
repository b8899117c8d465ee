import { el, fill } from "../text/dom.js";

/** @import { Net, Place } from "../net/net.js" */

/** Chooses a corridor by its two ends and, if the shortest way is not the one meant, a station between them. */
export class CorridorPicker {
  /** @type {Place[]} */
  #through = [];
  #selects;

  /**
   * @param {Net} net
   * @param {(through: Place[]) => void} chosen
   */
  constructor(net, chosen) {
    const stations = net.stations.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const namesakes = d3.rollup(
      stations,
      (all) => all.length,
      (station) => station.name,
    );
    const change = () => chosen(this.#selects.flatMap((select) => net.places.get(select.value) ?? []));
    this.#selects = ["from", "via", "to"].map((role) => {
      const select = el("select", { "aria-label": `Corridor ${role}`, change });
      const options = stations.map(({ id, name }) =>
        el("option", { value: id }, namesakes.get(name) === 1 ? name : `${name} (${id})`),
      );
      fill(select, role === "via" && el("option", { value: "" }, "shortest way"), options);
      return select;
    });
    const [from, via, to] = this.#selects;
    const label = "Turn the corridor round";
    const click = () => chosen(this.#through.toReversed());
    this.element = el(
      "div",
      { class: "picker" },
      from,
      el("button", { type: "button", class: "icon swap", title: label, "aria-label": label, click }),
      to,
      el("span", { class: "muted" }, "via"),
      via,
    );
  }

  /** @param {Place[]} through */
  show(through) {
    this.#through = through;
    const shown = [through[0], through.length > 2 ? through[through.length >> 1] : undefined, through.at(-1)];
    this.#selects.forEach((select, i) => (select.value = shown[i]?.id ?? ""));
  }
}
