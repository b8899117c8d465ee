import { apart, direction, pointOn, pointsOf } from "../net/course.js";
import { bounds } from "../net/layout.js";

/** @import { Line, Net, Place } from "../net/net.js" */
/** @import { Surface } from "../draw/surface.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, across: number}} Outlook The middle of the view, and the metres across it. */

const CLOSEST = 2;
/** Points of a shape that are closer than this many pixels are drawn as one. */
const FINEST = 5;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** Which part of the net is in view, and how large things are drawn there. */
export class Camera {
  transform = d3.zoomIdentity;
  /** How much room there is between neighbouring stations: 0 if they all but touch, 1 if there is plenty. */
  detail = 1;
  /** The pixels between parallel tracks. */
  gauge = 6;
  /**
   * What the user chose to look at; null for the whole net.
   * @type {Outlook | null}
   */
  outlook = null;
  #surface;
  #whole;
  #typical;
  #zoom = /** @type {d3.ZoomBehavior<HTMLDivElement, unknown>} */ (d3.zoom());

  /**
   * @param {Surface} surface
   * @param {Net} net
   * @param {{scrolls: boolean, moved(): void}} options on a page that `scrolls`, the wheel zooms only with Ctrl
   */
  constructor(surface, net, { scrolls, moved }) {
    this.#surface = surface;
    this.#whole = bounds([...net.places.values(), ...[...net.lines.values()].flatMap((line) => line.course)]);
    this.#typical = spacing(net);
    // A small net leaves most of the map empty, and can be drawn boldly even from afar.
    const least = Math.max(0, 0.5 - net.stations.length / 200);
    this.#zoom
      .filter((event) => !event.button && (!scrolls || event.type !== "wheel" || event.ctrlKey))
      .clickDistance(4)
      .on("zoom", (event) => {
        this.transform = event.transform;
        this.detail = Math.max(least, d3.scaleLog([6, 70], [0, 1]).clamp(true)(this.#typical * this.transform.k));
        this.gauge = 1.4 + 9.6 * this.detail ** 1.5;
        if (event.sourceEvent) {
          this.#remember(this.transform);
        }
        surface.redraw();
      })
      .on("end", moved);
    d3.select(surface.element).call(this.#zoom);
  }

  /** @param {Point} point of the net */
  screen({ x, y }) {
    return { x: this.transform.applyX(x), y: this.transform.applyY(y) };
  }

  /**
   * A point of the net, moved sideways by so many lanes.
   * @param {Point} point
   * @param {number} angle
   * @param {number} lane
   */
  aside(point, angle, lane) {
    const { x, y } = this.screen(point);
    return { x: x - Math.sin(angle) * lane * this.gauge, y: y + Math.cos(angle) * lane * this.gauge };
  }

  /**
   * @param {Line} line
   * @param {number} share of the way from its `from` end
   */
  along(line, share) {
    const point = pointOn(line, share);
    return { ...this.aside(point, point.angle, line.lane), angle: point.angle };
  }

  /**
   * The corners on the screen of a line, or of the part of it between two shares of the way.
   * @param {Line} line
   */
  path(line, from = 0, to = 1, lane = line.lane) {
    const all = pointsOf(line, from, to);
    const last = all[all.length - 1];
    const finest = FINEST / this.transform.k;
    const corners = [all[0]];
    for (const point of all) {
      if (apart(point, corners[corners.length - 1]) > finest && apart(point, last) > finest) {
        corners.push(point);
      }
    }
    corners.push(last);
    return corners.map((point, i) =>
      this.aside(point, direction(corners[i - 1] ?? point, corners[i + 1] ?? point), lane),
    );
  }

  /**
   * Whether anything between two points on the screen can be in view.
   * @param {Point} a
   */
  sees(a, b = a) {
    const { width, height } = this.#surface;
    const beyond = (/** @type {number} */ p, /** @type {number} */ q, /** @type {number} */ size) =>
      Math.max(p, q) < -40 || Math.min(p, q) > size + 40;
    return !beyond(a.x, b.x, width) && !beyond(a.y, b.y, height);
  }

  /**
   * How many lanes wide a station is drawn: as its lines when zoomed out, and as its platforms when zoomed in.
   * @param {Place} place
   */
  lanes(place) {
    return place.abreast + Math.max(0, place.tracks.length - place.abreast) * this.detail ** 2;
  }

  /** @param {Outlook | null} outlook */
  look(outlook, glide = false) {
    this.outlook = outlook;
    const { width, height } = this.#surface;
    if (width > 0) {
      const whole = this.#whole;
      const margin = Math.min(70, width / 8);
      const fit = Math.min(
        (width - 2 * margin) / Math.max(whole.width, this.#typical),
        Math.max(height / 2, height - 96) / Math.max(whole.height, this.#typical),
      );
      this.#zoom.scaleExtent([fit / 2, Math.max(CLOSEST, 4 * fit)]);
      const { x, y } = outlook ?? { x: whole.x + whole.width / 2, y: whole.y + whole.height / 2 };
      const k = outlook ? width / outlook.across : fit;
      const transform = d3.zoomIdentity.translate(width / 2 - k * x, height / 2 - k * y).scale(k);
      const selection = d3.select(this.#surface.element);
      this.#zoom.transform(glide && !calm.matches ? selection.transition().duration(350) : selection, transform);
    }
  }

  /**
   * Zooms by a factor, and pans by shares of the view.
   * @param {number} factor
   */
  nudge(factor, right = 0, down = 0) {
    const { width, height } = this.#surface;
    const { x, y, across } = this.outlook ?? this.#remember(this.transform);
    const [least, most] = this.#zoom.scaleExtent();
    const k = Math.max(least, Math.min(most, (factor * width) / across));
    this.look({ x: x + right * across, y: y + (down * across * height) / width, across: width / k }, true);
  }

  /**
   * Whether a point of the net is well within the view.
   * @param {Point} point
   */
  holds(point) {
    const { x, y } = this.screen(point);
    return x > 20 && y > 20 && x < this.#surface.width - 20 && y < this.#surface.height - 20;
  }

  /**
   * Brings a point into view, near enough to tell it from its neighbours.
   * @param {Point} point
   */
  reveal(point) {
    const { width } = this.#surface;
    if (this.detail < 0.5 || !this.holds(point)) {
      this.look({ x: point.x, y: point.y, across: width / Math.max(this.transform.k, 50 / this.#typical) }, true);
    }
  }

  /** @param {d3.ZoomTransform} transform */
  #remember(transform) {
    const { width, height } = this.#surface;
    const [x, y] = transform.invert([width / 2, height / 2]);
    return (this.outlook = { x, y, across: width / transform.k });
  }
}

/**
 * The metres from a station to the nearest other, where they lie fairly close. Those of one interchange do not count.
 * @param {Net} net
 */
function spacing(net) {
  const line = d3.median(net.lines.values(), ({ from, to }) => Math.hypot(to.x - from.x, to.y - from.y)) || 1000;
  const others = d3.quadtree(
    net.stations,
    (station) => station.x,
    (station) => station.y,
  );
  const gaps = net.stations.map((station) => {
    const nearest = others.remove(station).find(station.x, station.y);
    others.add(station);
    return nearest ? Math.hypot(nearest.x - station.x, nearest.y - station.y) : line;
  });
  return Math.max(line / 3, d3.quantile(gaps, 0.3) ?? line);
}
