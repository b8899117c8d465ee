/**
 * Something fetched again and again, one request at a time. It rests in between, and the longer the server took the
 * longer it rests, so that an open page never takes much from the simulation.
 */
export class Errand {
  #wanted = false;
  #running = false;
  /** Counts the times that the question has changed. */
  #question = 0;
  #wake = () => {};
  #rest;
  #task;

  /**
   * @param {number} rest the least, in milliseconds
   * @param {(outdated: () => boolean) => Promise<void>} task
   */
  constructor(rest, task) {
    this.#rest = rest;
    this.#task = task;
  }

  /** The answer may have changed. */
  soon() {
    this.#wanted = true;
    if (!this.#running) {
      void this.#run();
    }
  }

  /** The question has changed, and an answer that is on its way is of no use. */
  now() {
    this.#question++;
    this.#wake();
    this.soon();
  }

  async #run() {
    this.#running = true;
    try {
      while (this.#wanted) {
        this.#wanted = false;
        const [question, began] = [this.#question, performance.now()];
        await this.#task(() => question !== this.#question);
        if (question === this.#question) {
          await new Promise((resolve) => {
            this.#wake = () => resolve(null);
            setTimeout(resolve, Math.max(this.#rest, Math.min(10 * this.#rest, 3 * (performance.now() - began))));
          });
        }
      }
    } finally {
      this.#running = false;
    }
  }
}
