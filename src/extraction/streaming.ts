import { DataError, type Place, SpecError } from '../spec/errors.ts';
import { quote } from '../text/quote.ts';
import { type XmlOptions, XmlStreamParser } from '../xml/parse-xml.ts';
import { keepShapes } from '../xml/parser/keep-shapes.ts';
import type { Retention, TreeWatcher } from '../xml/parser/tree-builder.ts';
import type { XmlDocument, XmlElement } from '../xml/tree.ts';

/** Why a schema needs the whole document. `reason` goes on from "because". */
export interface Obstacle {
  readonly reason: string;
  readonly place: Place;
}

/** The local name of the elements that a schema can take one at a time, or why there is none. */
export type StreamPlan = { readonly record: string } | Obstacle;

const TOO_MUCH_HELD = /^The \w+ is past the "(?:size|nodes)" limit/;

/** The obstacle of a path whose matches cannot be told one at a time. */
export function unfitRecordPath(path: { text: string; place: Place }): Obstacle {
  const reason = `the path ${quote(path.text)} does not lead down to elements of one name, or picks them by position or by what stands around them`;
  return { reason, place: path.place };
}

/** The obstacle of a path that needs more than its own record. */
export function pathOutside(path: { text: string; place: Place }, record: string): Obstacle {
  const reason = `the path ${quote(path.text)} looks outside the <${record}> that it starts from`;
  return { reason, place: path.place };
}

/** The error of streaming with a schema that cannot. */
export function cannotStream({ reason, place }: Obstacle): SpecError {
  const message = `This schema cannot stream, because ${reason}. Change that, or extract the whole document at once.`;
  return new SpecError({ ...place, code: 'unsupported', message });
}

/** The error as it was or, if a limit was passed, with why so much had to be held. */
export function withObstacle(error: unknown, obstacle: Obstacle | undefined): unknown {
  const problem = error instanceof DataError ? error.problems[0] : undefined;
  if (obstacle === undefined || !TOO_MUCH_HELD.test(problem?.message ?? '')) return error;
  const message = `${problem?.message} The schema cannot stream, because ${obstacle.reason}.`;
  return new DataError({ ...problem, code: 'limit-exceeded', message }, { cause: error });
}

/**
 * Cuts a document into records: the outermost elements of one name. At the end of each, `handle`
 * sees the document so far. Once it gives true, the document holds only the latest record and the
 * start tags above it, so evaluating a whole schema on it gives just that record's share.
 */
export class RecordCutter implements TreeWatcher {
  readonly #name: string;
  readonly #handle: (document: XmlDocument, record: XmlElement) => boolean;
  #record: XmlElement | undefined;
  #forgetting: boolean;

  /** `forgetting`: nothing before the first record is needed. */
  constructor(
    name: string,
    forgetting: boolean,
    handle: (document: XmlDocument, record: XmlElement) => boolean,
  ) {
    this.#name = name;
    this.#forgetting = forgetting;
    this.#handle = handle;
  }

  opened(element: XmlElement): void {
    if (this.#record === undefined && element.name.local === this.#name) this.#record = element;
  }

  closed(element: XmlElement, document: XmlDocument): Retention {
    if (element === this.#record) {
      this.#record = undefined;
      this.#forgetting = this.#handle(document, element);
    }
    return this.#forgetting && this.#record === undefined ? 'drop-all' : 'keep';
  }

  /** A parser that feeds this cutter, and lets go of the text that it no longer needs. */
  parser(options: XmlOptions): { write(text: string): void; end(): XmlDocument } {
    const parser = new XmlStreamParser(options, this);
    return {
      write: (text) => {
        parser.write(text);
        parser.release(this.#forgetting ? this.#record?.offset : 0);
      },
      end: () => parser.end(),
    };
  }
}

keepShapes(new RecordCutter('', true, () => true));
