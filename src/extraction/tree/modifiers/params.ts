import { SpecError } from '../../../spec/errors.ts';
import { quote } from '../../../text/quote.ts';

/** Hands a built-in modifier its parameters in turn. One without a fallback must be there. */
export class Params {
  readonly #name: string;
  readonly #values: readonly unknown[];
  #taken = 0;

  constructor(name: string, values: readonly unknown[]) {
    this.#name = name;
    this.#values = values;
  }

  /** Whether a parameter is left. */
  get more(): boolean {
    return this.#taken < this.#values.length;
  }

  /** The next parameter, which stays the next. */
  get upcoming(): unknown {
    return this.#values[this.#taken];
  }

  text(fallback?: string): string {
    return this.next('text', fallback, (value) =>
      typeof value === 'string' || typeof value === 'number' ? String(value) : undefined,
    );
  }

  /** One text or more, up to the end. */
  texts(): string[] {
    const texts = [this.text()];
    while (this.more) texts.push(this.text());
    return texts;
  }

  number(fallback?: number): number {
    return this.next('a number', fallback, (value) =>
      typeof value === 'number' && Number.isFinite(value) ? value : undefined,
    );
  }

  /** A whole number. The bound keeps padding from filling the memory. */
  integer(fallback?: number, least = -10_000, most = 10_000): number {
    return this.next(`a whole number from ${least} to ${most}`, fallback, (value) =>
      typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
        ? value
        : undefined,
    );
  }

  next<T>(expected: string, fallback: T | undefined, read: (value: unknown) => T | undefined): T {
    if (!this.more && fallback !== undefined) return fallback;
    const found = this.more ? quote(this.#values[this.#taken]) : 'none';
    const value = read(this.#values[this.#taken++]);
    return value ?? this.refuse(`needs ${expected} as parameter ${this.#taken}, found ${found}.`);
  }

  /** Throws if a parameter is left. */
  finish(): void {
    if (!this.more) return;
    const most = ['no parameters', 'one parameter'][this.#taken] ?? `${this.#taken} parameters`;
    this.refuse(`takes ${most}, found ${this.#values.length}.`);
  }

  refuse(reason: string): never {
    const message = `The modifier ${quote(this.#name)} ${reason}`;
    throw new SpecError({ code: 'invalid-setting', message });
  }
}
