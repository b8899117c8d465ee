import { Space } from "../draw/space.js";
import { Surface, stroke } from "../draw/surface.js";
import { el } from "../text/dom.js";
import { capital } from "../text/words.js";
import { Camera } from "./camera.js";
import { byImportance, drawNames, drawPlaces, drawTracks, freeSpace, radiusOf, traceLine } from "./ground.js";

/** @import { Pen } from "../draw/surface.js" */
/** @import { Line, Net, Place } from "../net/net.js" */
/** @import { Point } from "./camera.js" */
/** @import { Scene } from "./ground.js" */

/** @typedef {{id: string, tip: string[]}} Hit */

/**
 * Something drawn on a map besides the net.
 * @typedef {object} Layer
 * @property {(scene: Scene) => void} [under] draws between the tracks and the stations, when the map is redrawn
 * @property {(scene: Scene, space: Space) => void} [over] draws on top, at every frame that is asked for
 * @property {(camera: Camera, point: Point) => Hit | null} [hit] what it has at a point
 * @property {(camera: Camera, id: string) => number} [reach] how far round a station it draws, for the name to keep off
 * @property {(id: string) => string | undefined} [note] what it has to say about a part of the net
 */

/** @type {Record<string, [factor: number, right?: number, down?: number]>} */
const KEYS = {
  "+": [1.6],
  "=": [1.6],
  "-": [1 / 1.6],
  ArrowLeft: [1, -0.2],
  ArrowRight: [1, 0.2],
  ArrowUp: [1, 0, -0.2],
  ArrowDown: [1, 0, 0.2],
};

/** The net, to pan, zoom and click on. */
export class NetMap {
  /** @type {Layer[]} */
  layers = [];
  /** @type {string | null} */
  #selected = null;
  #space = new Space(0, 0);
  #net;
  #named;

  /**
   * @param {HTMLElement} parent which gives it its size
   * @param {Net} net
   * @param {{scrolls?: boolean, picked?: (id: string | null) => void, moved?: () => void}} [options] see `Camera`
   */
  constructor(parent, net, { scrolls = true, picked, moved = () => {} } = {}) {
    this.#net = net;
    this.#named = byImportance(net);
    this.surface = new Surface(parent, "Map of the net. Arrow keys pan, plus and minus zoom.", {
      resized: () => this.camera.look(this.camera.outlook),
      lower: (pen) => this.#drawLower(this.#scene(pen)),
      upper: (pen) => {
        const space = this.#space.copy();
        this.layers.forEach((layer) => layer.over?.(this.#scene(pen), space));
      },
    });
    /** @type {Camera} */
    this.camera = new Camera(this.surface, net, { scrolls, moved });
    parent.append(this.#buttons());
    const { element } = this.surface;
    element.addEventListener("click", (event) => picked?.(this.#hit(event)?.id ?? null));
    element.addEventListener("pointermove", (event) => {
      const hit = event.buttons ? null : this.#hit(event);
      element.classList.toggle("pointing", Boolean(hit && picked));
      this.surface.tip(hit?.tip ?? null, ...d3.pointer(event, element));
    });
    element.addEventListener("keydown", (event) => {
      if (event.key in KEYS && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        this.camera.nudge(...KEYS[event.key]);
      }
    });
  }

  /** @param {string | null} id */
  select(id) {
    this.#selected = id;
    this.surface.redraw();
  }

  /**
   * @param {Pen} pen
   * @returns {Scene}
   */
  #scene(pen) {
    return { pen, surface: this.surface, camera: this.camera, net: this.#net };
  }

  /** @param {Scene} scene */
  #drawLower(scene) {
    const selected = this.#net.part(this.#selected);
    this.#space = freeSpace(scene);
    if (selected) {
      highlight(scene, selected, this.surface.palette.accent, 0.3, 6);
    }
    drawTracks(scene, this.#space);
    this.layers.forEach((layer) => layer.under?.(scene));
    drawPlaces(scene, this.#space);
    const first = selected && selected.sort !== "line" ? [selected] : [];
    drawNames(
      scene,
      this.#space,
      [...new Set([...first, ...this.#named])],
      (id) => d3.max(this.layers, (layer) => layer.reach?.(this.camera, id)) ?? 0,
    );
  }

  #buttons() {
    /** @type {(label: string, sign: string, click: () => void) => HTMLElement} */
    const button = (label, sign, click) =>
      el("button", { type: "button", class: `icon ${sign}`, title: label, "aria-label": label, click });
    return el(
      "div",
      { class: "over zoom" },
      button("Zoom in", "plus", () => this.camera.nudge(1.6)),
      button("Zoom out", "minus", () => this.camera.nudge(1 / 1.6)),
      button("Show the whole net", "whole", () => this.camera.look(null, true)),
    );
  }

  /** @param {MouseEvent} event */
  #hit(event) {
    const [x, y] = d3.pointer(event, this.surface.element);
    const { camera } = this;
    const above = this.layers.map((layer) => layer.hit?.(camera, { x, y })).find(Boolean);
    if (above) {
      return above;
    }
    /** @param {Place | Line} part */
    const far = (part) =>
      part.sort === "line"
        ? (d3.min(d3.pairs(camera.path(part), (a, b) => toSegment({ x, y }, a, b))) ?? Infinity)
        : toSegment({ x, y }, camera.screen(part), camera.screen(part)) - radiusOf(camera, part);
    const place = d3.least(this.#net.places.values(), far);
    const part = place && far(place) < 3 ? place : d3.least(this.#net.lines.values(), far);
    if (!part || far(part) > 8) {
      return null;
    }
    const notes = this.layers.flatMap((layer) => layer.note?.(part.id) ?? []);
    return { id: part.id, tip: [part.name, `${capital(part.sort)} ${part.id}`, ...notes] };
  }
}

/**
 * A glow round a part of the net.
 * @param {Scene} scene
 * @param {Place | Line} part
 * @param {string} colour
 * @param {number} alpha
 * @param {number} reach in pixels beyond the part itself
 */
export function highlight(scene, part, colour, alpha, reach) {
  const { pen, camera } = scene;
  if (part.sort === "line") {
    stroke(pen, { colour, alpha, width: 2 * reach, cap: "round" }, () => traceLine(scene, part));
  } else {
    const { x, y } = camera.screen(part);
    Object.assign(pen, { fillStyle: colour, globalAlpha: alpha });
    pen.beginPath();
    pen.arc(x, y, radiusOf(camera, part) + reach, 0, 2 * Math.PI);
    pen.fill();
    pen.globalAlpha = 1;
  }
}

/**
 * The distance from a point to the nearest one between `a` and `b`.
 * @param {Point} point
 * @param {Point} a
 * @param {Point} b
 */
export function toSegment({ x, y }, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - a.x - share * dx, y - a.y - share * dy);
}
