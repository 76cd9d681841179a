import { quote } from '../../text/quote.ts';
import type { XPathNode } from '../../xml/xpath/nodes.ts';
import { compileModifiers, type Modify } from './modifiers/compile-modifiers.ts';
import { isBlank, rubyText } from './modifiers/ruby-values.ts';
import type { Run, Setting } from './run.ts';
import type { Formatting, Mapper } from './tree-schema.ts';

/** Takes what a field finds through its modifiers and its mapper, and leaves out what is blank. */
export class Formatter {
  readonly #modify: Modify | undefined;
  readonly #mapper: Mapper | undefined;
  readonly #setting: Setting;

  constructor({ modifiers, mapper }: Formatting, setting: Setting) {
    this.#modify = modifiers.length === 0 ? undefined : compileModifiers(modifiers);
    this.#mapper = mapper;
    this.#setting = setting;
  }

  /** `source` is the node that gave the value, or else the context. */
  format(found: unknown, source: XPathNode, run: Run): unknown {
    let value = found;
    if (this.#modify !== undefined) {
      run.source = source;
      run.field = this.#setting.field;
      value = this.#modify(found, run);
    }
    if (isEmpty(value)) return this.#leaveOut(found, 'its modifiers leave nothing', source, run);
    if (this.#setting.dropZeros && (value === 0 || value === false)) {
      return this.#leaveOut(found, '"drop_zeros" leaves it out', source, run);
    }
    return this.#mapper === undefined ? value : mapped(value, this.#mapper);
  }

  #leaveOut(found: unknown, cause: string, source: XPathNode, run: Run): unknown {
    const filled = this.#mapper && mapped(undefined, this.#mapper);
    if (filled !== undefined || found === undefined || run.explain === undefined) return filled;
    const message = isEmpty(found) ? 'Its text is blank.' : `It is ${quote(found)}, but ${cause}.`;
    return run.leftOut(source, message);
  }
}

/** Whether a value is left out: missing, blank, an empty list or an empty block. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'number') return Number.isNaN(value);
  // Most texts start with a visible ASCII character, which settles it at once.
  if (typeof value === 'string' && value !== '') {
    const code = value.charCodeAt(0);
    if (code > 0x20 && code < 0x7f) return false;
  }
  return value !== false && isBlank(value);
}

/** A copy of a value of the schema, so that no two results share a list or a map. */
export function fresh(value: unknown): unknown {
  return typeof value === 'object' ? structuredClone(value) : value;
}

/** What a mapper makes of a value, or of each member of a list. */
export function mapped(value: unknown, mapper: Mapper): unknown {
  if (Array.isArray(value)) return value.map((member) => mapped(member, mapper));
  return mapper.options.get(rubyText(value)) ?? fresh(mapper.default) ?? value;
}
