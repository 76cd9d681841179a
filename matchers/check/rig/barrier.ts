// A service that takes one request at a time never fills the barrier, and waits this long for each.
const QUIET = 30;

/** Holds calls until all have come, then lets them go in reverse, so that their handling overlaps. */
export class Barrier {
  readonly #size: number;
  #waiting: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(size: number) {
    this.#size = size;
  }

  pass(): Promise<void> {
    return new Promise((go) => {
      clearTimeout(this.#timer);
      if (this.#waiting.unshift(go) >= this.#size) this.#open();
      else this.#timer = setTimeout(() => this.#open(), QUIET);
    });
  }

  #open(): void {
    for (const go of this.#waiting.splice(0)) go();
  }
}
