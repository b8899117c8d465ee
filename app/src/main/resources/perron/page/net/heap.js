/**
 * A priority queue that gives the item with the least key first.
 * @template Item
 */
export class Heap {
  /** @type {{key: number, item: Item}[]} */
  #entries = [];

  /**
   * @param {number} key
   * @param {Item} item
   */
  push(key, item) {
    const entries = this.#entries;
    let at = entries.length;
    while (at > 0 && entries[(at - 1) >> 1].key > key) {
      entries[at] = entries[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    entries[at] = { key, item };
  }

  pop() {
    const entries = this.#entries;
    const last = entries.pop();
    if (!last || entries.length === 0) {
      return last;
    }
    const least = entries[0];
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) {
        child++;
      }
      if (entries[child].key >= last.key) {
        break;
      }
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return least;
  }
}
