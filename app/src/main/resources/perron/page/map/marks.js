import { highlight } from "./map.js";

/** @import { Layer } from "./map.js" */

/**
 * @typedef {object} Mark
 * @property {string} id of a station, junction or line
 * @property {number} weight the heaviest is drawn largest, and one of a hundredth of that not at all
 * @property {string} note shown when the pointer rests on the part
 */

/**
 * Shows how much of something bad each part of the net has, by size and by depth of colour.
 * @param {Mark[]} marks
 * @returns {Layer}
 */
export function marksLayer(marks) {
  const heaviest = d3.max(marks, (mark) => mark.weight) ?? 0;
  const notes = new Map(marks.map((mark) => [mark.id, mark.note]));
  const drawn = d3.sort(marks, (mark) => mark.weight).filter((mark) => mark.weight > heaviest / 100);
  const sizes = new Map(drawn.map(({ id, weight }) => [id, Math.sqrt(weight / heaviest)]));
  /** @type {NonNullable<Layer["reach"]>} */
  const reach = (camera, id) => 1 + (sizes.get(id) ?? 0) * (9 + 5 * camera.detail);
  return {
    under(scene) {
      for (const [id, size] of sizes) {
        const part = scene.net.part(id);
        if (part) {
          const width = reach(scene.camera, id) * (part.sort === "line" ? 0.55 : 1);
          highlight(scene, part, scene.surface.palette["delay-3"], 0.15 + 0.45 * size, width);
        }
      }
    },
    reach,
    note: (id) => notes.get(id),
  };
}
