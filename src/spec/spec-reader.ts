import { decodeText } from '../text/decode.ts';
import { readBytes } from '../text/files.ts';
import { quote } from '../text/quote.ts';
import { type ErrorCode, type Place, type Problem, SpecError, SpecimenError } from './errors.ts';
import { type LimitOptions, type Limits, resolveLimits } from './limits.ts';
import { ProblemList } from './problem-list.ts';
import { readObject } from './read-object.ts';
import { readYaml } from './read-yaml.ts';
import { isBlank, type SpecEntry, type SpecNode, type SpecScalar } from './spec-node.ts';
import { suggest } from './suggestion.ts';
import { emitWarning, type WarningOptions } from './warnings.ts';

/** A spec that is not in a file: YAML text, or the plain object that it would parse to. */
export type SpecSource = string | Readonly<Record<string, unknown>>;

/** The options of every loader. */
export interface LoadOptions extends LimitOptions, WarningOptions {}

/** Anything with a place: a node, or what was read from one. */
export interface Placed {
  readonly place: Place;
}

// Ruby reads YAML 1.1, where these words are booleans too.
const BOOLEANS: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }),
);

/**
 * Reads specs and collects their problems, so that all are reported together.
 *
 * A getter gives `undefined` for a node that is absent, blank or wrong, and reports a wrong one.
 * Its `what` names the setting inside a sentence: `"Type" of field "Name"`.
 */
export class SpecReader {
  readonly limits: Limits;
  readonly #problems = new ProblemList();
  readonly #warnings = new ProblemList();
  readonly #options: LoadOptions;
  readonly #duplicateKeys: 'refuse' | 'warn';

  constructor(options: LoadOptions = {}, duplicateKeys: 'refuse' | 'warn' = 'refuse') {
    this.limits = resolveLimits(options.limits);
    this.#options = options;
    this.#duplicateKeys = duplicateKeys;
  }

  /** The root of a spec file. */
  load(file: string): SpecNode | undefined {
    return this.attempt(() => {
      const bytes = readBytes(file, this.limits, SpecError);
      const text = decodeText(bytes, { file, onWarning: (found) => this.#warnings.add(found) });
      return this.parse(text, file);
    });
  }

  /** The root of a spec given as text or data. */
  parse(source: SpecSource, file?: string): SpecNode | undefined {
    return this.attempt(() => {
      if (typeof source !== 'string') return readObject(source, this.limits);
      const duplicates = this.#duplicateKeys === 'warn' ? this.#warnings : this.#problems;
      const onDuplicateKey = (found: Problem): void => duplicates.add(found);
      return readYaml(decodeText(source), { file, limits: this.limits, onDuplicateKey });
    });
  }

  /** Runs `step` and collects what it throws. A problem without a place gets that of `at`. */
  attempt<T>(step: () => T, at?: Placed): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SpecimenError)) throw error;
      for (const problem of error.problems) this.#problems.add({ ...at?.place, ...problem });
      return undefined;
    }
  }

  /** Notes a problem. It gives `undefined`, so that a reader can `return` it. */
  report(at: Placed, code: ErrorCode, message: string, field?: string): undefined {
    this.#problems.add({ ...at.place, code, message, ...(field === undefined ? {} : { field }) });
  }

  warn(at: Placed, code: ErrorCode, message: string): void {
    this.#warnings.add({ ...at.place, code, message });
  }

  /** Throws every problem in the order of the files, or else passes on the warnings. */
  finish(): void {
    const problems = this.#problems.inOrder();
    if (problems.length > 0) throw new SpecError(problems);
    for (const warning of this.#warnings.inOrder())
      (this.#options.onWarning ?? emitWarning)(warning);
  }

  /** The entries of a map whose keys the user chooses. */
  entries(node: SpecNode | undefined, what: string): readonly SpecEntry[] {
    if (node?.kind === 'map') return [...node.entries.values()];
    return this.#expected(node, what, 'a map of names') ?? [];
  }

  /**
   * The values of a map whose keys the language fixes. Any other key is reported, with the
   * advice that `guesses` has for it in lower case.
   */
  settings<Key extends string>(
    node: SpecNode | undefined,
    what: string,
    keys: readonly Key[],
    guesses?: ReadonlyMap<string, string>,
  ): Partial<Record<Key, SpecNode>> {
    const found: Partial<Record<Key, SpecNode>> = {};
    if (node?.kind !== 'map') return this.#expected(node, what, 'a map of settings') ?? found;
    for (const [name, { key, value }] of node.entries) {
      if (keys.includes(name as Key)) {
        found[name as Key] = value;
        continue;
      }
      const advice = guesses?.get(name.toLowerCase());
      const hint = advice === undefined ? suggest(name, keys) : ` ${advice}`;
      this.report(key, 'unknown-key', `Unknown key ${quote(name)} in ${what}.${hint}`);
    }
    return found;
  }

  /** The items of a list. A lone value is a list of one. */
  list(node: SpecNode | undefined): readonly SpecNode[] {
    if (node === undefined || isBlank(node)) return [];
    return node.kind === 'list' ? node.items : [node];
  }

  scalar(node: SpecNode | undefined, what: string): SpecScalar | undefined {
    if (node?.kind === 'scalar' && node.value !== null) return node;
    return this.#expected(node, what, 'a single value');
  }

  /** A scalar as it was written: `01` and `No` stay those texts. */
  text(node: SpecNode | undefined, what: string): string | undefined {
    return this.scalar(node, what)?.text;
  }

  boolean(node: SpecNode | undefined, what: string): boolean | undefined {
    const value = node?.kind === 'scalar' ? BOOLEANS.get(node.text.toLowerCase()) : undefined;
    return value ?? this.#expected(node, what, 'true or false');
  }

  /** A whole number of `least` or more. */
  count(node: SpecNode | undefined, what: string, least = 0): number | undefined {
    const value = node?.kind === 'scalar' && /^\d+$/.test(node.text) ? Number(node.text) : -1;
    if (value >= least && Number.isSafeInteger(value)) return value;
    return this.#expected(node, what, `a whole number of ${least} or more`);
  }

  choice<Name extends string>(
    node: SpecNode | undefined,
    what: string,
    names: readonly Name[],
  ): Name | undefined {
    const found = this.scalar(node, what);
    if (found === undefined || names.includes(found.text as Name)) return found?.text as Name;
    const message = `Unknown value ${quote(found.text)} for ${what}.${suggest(found.text, names)}`;
    return this.report(found, 'unknown-name', message);
  }

  #expected(node: SpecNode | undefined, what: string, expected: string): undefined {
    if (node === undefined || isBlank(node)) return undefined;
    const found = node.kind === 'scalar' ? quote(node.text) : `a ${node.kind}`;
    return this.report(
      node,
      'invalid-setting',
      `Expected ${expected} for ${what}, found ${found}.`,
    );
  }
}
