import { highlight } from "./map.js";

/** @import { Layer } from "./map.js" */

/**
 * @typedef {object} Mark
 * @property {string} id of a station, junction or line
 * @property {number} weight the heaviest is drawn largest, and one of no weight not at all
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
  const drawn = d3.sort(marks, (mark) => mark.weight).filter((mark) => mark.weight > 0);
  return {
    under(scene) {
      for (const { id, weight } of drawn) {
        const part = scene.net.part(id);
        const size = Math.sqrt(weight / heaviest);
        if (part) {
          const reach = 1 + size * (part.sort === "line" ? 3 + 3 * scene.camera.detail : 7 + 7 * scene.camera.detail);
          highlight(scene, part, scene.surface.palette["delay-3"], 0.15 + 0.5 * size, reach);
        }
      }
    },
    note: (id) => notes.get(id),
  };
}
