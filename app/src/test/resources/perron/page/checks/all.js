import { DIAGRAM } from "./diagram.js";
import { MAP } from "./map.js";

/** Runs every check, and gives for each what it found wrong. */
export function run() {
  const results = Object.entries({ ...MAP, ...DIAGRAM }).map(([name, check]) => {
    try {
      check();
      return [name, ""];
    } catch (error) {
      return [name, error instanceof Error ? error.stack : String(error)];
    }
  });
  return Object.fromEntries(results);
}
