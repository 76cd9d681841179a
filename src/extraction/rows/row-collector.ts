import { DataError, type Problem } from '../../spec/errors.ts';
import { type LimitOptions, type Limits, limitProblem, resolveLimits } from '../../spec/limits.ts';
import type { WarningOptions } from '../../spec/warnings.ts';
import { type Pipeline, pipelineOf } from './pipeline.ts';
import {
  type Draft,
  type Notation,
  RowConverter,
  type RowOrigin,
  type RowTexts,
} from './row-converter.ts';
import type { Row, RowSchema, Transformations } from './row-schema.ts';

/** A row that was left out. */
export interface BadRow {
  /** The values that could be read, and `null` for the others. */
  readonly row: Row;
  readonly problems: readonly Problem[];
}

/** The options of extracting rows. */
export interface RowOptions extends LimitOptions, WarningOptions {
  /** The name of the input, for messages. */
  readonly file?: string | undefined;
  /** `false` skips the schema's transformations. */
  readonly transform?: boolean | undefined;
  readonly transformations?: Transformations | undefined;
  /** Gets each row that is wrong, and the run carries on. Without it the first one is thrown. */
  readonly onBadRow?: ((bad: BadRow) => void) | undefined;
}

/** What a reader of XML or CSV feeds a collector from, piece by piece. */
export interface TextSink {
  write(text: string): void;
  end(): void;
}

/** How many rows an ambiguous value waits for one that shows how to read it. */
const LOOKAHEAD = 10_000;

/**
 * Makes the rows of one document from their texts, in order. A reader calls `add` for each row,
 * and then `finish`; or it is handed to `stream`. Both ways give the same rows and errors.
 */
export class RowCollector {
  readonly #schema: RowSchema;
  readonly #options: RowOptions;
  readonly #limits: Limits;
  readonly #pipeline: Pipeline;
  #converter: RowConverter;
  /** From `#next` on: the first row with an ambiguous value, and all that came after it. */
  #waiting: Draft[] = [];
  #next = 0;
  #ready: Row[] = [];

  constructor(schema: RowSchema, options: RowOptions) {
    this.#schema = schema;
    this.#options = options;
    this.#limits = resolveLimits(options.limits);
    const steps = options.transform === false ? [] : schema.transformations;
    this.#pipeline = pipelineOf(steps, options.transformations);
    this.#converter = new RowConverter(schema, 'xml');
  }

  /** Says, before the first row, that the document is not XML. */
  expect(notation: Notation): void {
    this.#converter = new RowConverter(this.#schema, notation);
  }

  /** Adds a row. The caller may reuse `texts` and `origin` afterwards. */
  add(texts: RowTexts, origin: RowOrigin): void {
    this.#enqueue(this.#converter.convert(texts, origin));
  }

  /** Adds a row that could not be split into its texts. */
  refuse(problem: Problem): void {
    const row = Object.fromEntries(this.#schema.fields.map(({ name }) => [name, null]));
    this.#enqueue({ row, problems: [problem] });
  }

  /** The rows that have not been taken yet, once the document has ended. */
  finish(): Row[] {
    this.#release(0);
    return this.#pipeline.all(this.#take());
  }

  /** Feeds `sink`, which adds the rows, and gives them in batches as they become ready. */
  async *stream(pieces: AsyncIterable<string>, sink: TextSink): AsyncGenerator<Row[]> {
    this.#pipeline.assertStreams();
    try {
      for await (const piece of pieces) {
        sink.write(piece);
        if (this.#ready.length > 0) yield this.#take();
      }
      sink.end();
      this.#release(0);
    } catch (error) {
      // The rows before an error come out wherever the chunks were cut.
      if (this.#ready.length > 0) yield this.#take();
      throw error;
    }
    if (this.#ready.length > 0) yield this.#take();
  }

  #take(): Row[] {
    const rows = this.#ready;
    this.#ready = [];
    return rows;
  }

  #enqueue(draft: Draft): void {
    if (draft.doubts === undefined && this.#waiting.length === 0) this.#accept(draft);
    else {
      this.#waiting.push(draft);
      this.#release(LOOKAHEAD);
    }
  }

  #release(mayWait: number): void {
    for (let draft = this.#waiting[this.#next]; draft; draft = this.#waiting[++this.#next]) {
      if (!this.#converter.reconsider(draft, this.#waiting.length - this.#next > mayWait)) break;
      this.#accept(draft);
    }
    if (this.#next < Math.min(this.#waiting.length, LOOKAHEAD)) return;
    this.#waiting = this.#waiting.slice(this.#next);
    this.#next = 0;
  }

  #accept({ row, problems }: Draft): void {
    const { onBadRow, file } = this.#options;
    if (problems !== undefined) {
      if (onBadRow === undefined) throw new DataError(problems);
      onBadRow({ row, problems });
      return;
    }
    const transformed = this.#pipeline.each(row);
    if (transformed !== null && this.#ready.push(transformed) > this.#limits.rows) {
      throw new DataError(limitProblem('rows', this.#limits, 'The number of rows', { file }));
    }
  }
}
