import { extract } from '../../src/extraction/extract.ts';
import type { Schema } from '../../src/extraction/schema.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { encodingNamed, iconv } from '../../src/text/encodings/names.ts';
import { quote } from '../../src/text/quote.ts';
import { type DraftElement, writeXml } from '../../src/xml/write-xml.ts';
import type { DocumentOptions } from './options.ts';
import type { DocumentPlan, Plan } from './plan/plan.ts';
import { planRows, writesCsv } from './plan/row-plan.ts';
import { planTree } from './plan/tree-plan.ts';
import type { Draw } from './planting/draw.ts';
import { DrawPlanter } from './planting/plant-draws.ts';
import { type Namespaces, toCsv, toDraft } from './sketch/print.ts';
import { Sketch } from './sketch/sketch.ts';

/** A document, and what its schema extracts from it. */
export interface Sample<Result> {
  readonly document: string;
  readonly expected: Result;
  /** The document in the schema's `encoding`, or else in UTF-8. It is not enumerable. */
  readonly bytes: Uint8Array;
}

/** How a sketch is spelt. */
export interface Style {
  readonly xml: (root: DraftElement) => string;
  readonly csvLineEnd: string;
}

const PLAIN: Style = { xml: (root) => writeXml(root), csvLineEnd: '\n' };

/** Makes the documents of one schema: a sketch, filled from a draw, then written and read back. */
export class Workshop {
  readonly plan: DocumentPlan;
  readonly #schema: Schema;
  readonly #namespaces: Namespaces;
  readonly #encoding: string;

  constructor(schema: Schema, options: DocumentOptions) {
    const rows = schema.kind === 'rows' ? schema : undefined;
    this.plan = schema.kind === 'tree' ? planTree(schema, options) : planRows(schema, options);
    this.#schema = schema;
    this.#encoding = encodingNamed(rows?.encoding ?? 'utf-8') ?? 'utf-8';
    // To a schema that minds namespaces the default one is `xmlns`, and its plain names are in none.
    const minds = rows !== undefined && !rows.removeNamespaces;
    const given = Object.entries(options.namespaces ?? {}).map(
      ([prefix, uri]) => [minds && prefix === '' ? 'xmlns' : prefix, uri] as const,
    );
    this.#namespaces = new Map([...given, ...(minds ? rows.namespaces : [])]);
    for (const name of Object.keys(options.generators ?? {}))
      assertField(
        name,
        this.plan.sources.map(({ names }) => names.join('.')),
        'generators',
      );
    for (const name of Object.keys(options.paths ?? {}))
      assertField(name, this.plan.pathOwners, 'paths');
  }

  sketch(): Sketch {
    return new Sketch(this.plan.root, this.plan.naming);
  }

  /** Plants a draw. Each of `spares` in turn fills the items that the draw did not foresee. */
  fill(
    sketch: Sketch,
    draw: Draw | undefined,
    spares: readonly ((plan: Plan) => Draw | undefined)[],
  ): Sketch {
    sketch.catchUp();
    const planter = new DrawPlanter(sketch);
    planter.plant(this.plan.body, sketch.document, draw);
    for (const spare of spares) planter.complete(spare);
    return sketch;
  }

  /** Writes a sketch and extracts from it. Throws `DataError` if the schema refuses it. */
  finish<Result>({ root }: Sketch, style: Style = PLAIN): Sample<Result> {
    const schema = this.#schema;
    const text =
      schema.kind === 'rows' && writesCsv(schema)
        ? toCsv(root, schema, style.csvLineEnd)
        : style.xml(toDraft(root, this.#namespaces));
    const { document, bytes } = encode(text, this.#encoding);
    const expected = extract<Result>(schema, bytes, { onWarning: () => undefined });
    return Object.defineProperty({ document, expected, bytes }, 'bytes', { enumerable: false });
  }
}

/** A text's bytes, and the text with `?` for what the encoding does not have. */
function encode(text: string, encoding: string): Pick<Sample<unknown>, 'document' | 'bytes'> {
  if (encoding === 'utf-8') return { document: text, bytes: new TextEncoder().encode(text) };
  const declared = text.replace(/^(<\?xml [^>]*encoding=.)utf-8/i, `$1${encoding}`);
  const bytes = iconv().encode(declared, encoding, { addBOM: encoding.startsWith('utf-') });
  return { document: iconv().decode(bytes, encoding), bytes };
}

function assertField(name: string, known: readonly string[], option: string): void {
  if (known.includes(name)) return;
  const message = `The option "${option}" names a field ${quote(name)}, which the schema does not read.${suggest(name, known)}`;
  throw new SpecError({ code: 'unknown-name', message });
}
