/**
 * The data that was written into this file along with its scripts.
 * @returns {unknown}
 */
export function embedded() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "null");
}
