import { checkOptions, whole } from '../../src/spec/options.ts';

/** For how many calls an override or a fault holds. */
export interface Times {
  /** By default it holds until `reset`. Those with `times` go first, in the order they were set. */
  readonly times?: number | undefined;
}

/** What a mock has been told to do on its next calls. */
export class Script<Step> {
  #queue: { readonly step: Step; left: number }[] = [];
  #always: Step | undefined;

  add(step: Step, options: Times = {}): void {
    checkOptions(options, { times: whole(0) }, 'a mock');
    if (options.times === undefined) this.#always = step;
    else if (options.times > 0) this.#queue.push({ step, left: options.times });
  }

  /** The step for this call. */
  take(): Step | undefined {
    const [next] = this.#queue;
    if (next === undefined) return this.#always;
    if (--next.left === 0) this.#queue.shift();
    return next.step;
  }

  clear(): void {
    this.#queue = [];
    this.#always = undefined;
  }
}
