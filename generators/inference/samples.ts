import { basename, extname } from 'node:path';
import { DataError } from '../../src/spec/errors.ts';
import { type Limits, limitProblem, resolveLimits } from '../../src/spec/limits.ts';
import {
  checkOptions,
  type Expectation,
  invalidOption,
  LOAD_OPTIONS,
  type OptionTable,
  TEXT,
} from '../../src/spec/options.ts';
import type { LoadOptions } from '../../src/spec/spec-reader.ts';
import { emitWarning, type WarningHandler } from '../../src/spec/warnings.ts';
import { decodeText } from '../../src/text/decode.ts';
import { quote } from '../../src/text/quote.ts';

/** XML, CSV or JSON as text or bytes, alone or with the name of its file. */
export type InferSample =
  string | Uint8Array | { readonly file: string; readonly content: string | Uint8Array };

/** The options of all inference. */
export interface InferOptions extends LoadOptions {
  /** An XPath to the elements of an XML sample that are described. By default, the root element. */
  readonly root?: string | undefined;
  /** The name of the schema or main entity. By default, that of the root element or the file. */
  readonly name?: string | undefined;
  /** The encoding of bytes that do not declare theirs. */
  readonly encoding?: string | undefined;
}

type SampleFormat = 'XML' | 'CSV' | 'JSON';

/** Decoded samples of one format, and how to read them. */
export interface Samples {
  readonly format: SampleFormat;
  readonly texts: readonly { readonly file: string | undefined; readonly text: string }[];
  /** The first file's name, without folder and extension. */
  readonly stem: string | undefined;
  readonly limits: Limits;
  readonly onWarning: WarningHandler;
}

const OPTIONS: OptionTable<InferOptions> = {
  ...LOAD_OPTIONS,
  root: TEXT,
  name: TEXT,
  encoding: TEXT,
};

/** Checks the arguments of an inference and decodes its samples. `own`: its further options. */
export function readSamples(
  given: InferSample | readonly InferSample[],
  options: InferOptions,
  own: Readonly<Record<string, Expectation>> = {},
): Samples {
  checkOptions(options, { ...own, ...OPTIONS }, 'inference');
  const { encoding, onWarning = emitWarning } = options;
  const limits = resolveLimits(options.limits);
  const texts = [given].flat().map((sample) => {
    const { file, content } = unpack(sample);
    if (content.length > limits.size)
      throw new DataError(limitProblem('size', limits, 'The sample', { file }));
    return { file, text: decodeText(content, { file, encoding, onWarning }) };
  });
  const [format, other] = new Set(texts.map(formatOf));
  if (format === undefined) throw invalidOption('Give at least one sample.');
  if (other !== undefined)
    throw invalidOption(`The samples mix ${format} and ${other}. Infer from one format at a time.`);
  if (options.root !== undefined && format !== 'XML') {
    throw invalidOption(`A root is an XPath, so it is for XML. These samples are ${format}.`);
  }
  const file = texts[0]?.file;
  return { format, texts, stem: file && basename(file, extname(file)), limits, onWarning };
}

/** The format of a sample: by its first character, unless its file is named as CSV. */
function formatOf({ file = '', text }: Samples['texts'][number]): SampleFormat {
  if (/\.[ct]sv$/i.test(file)) return 'CSV';
  if (/^\s*</.test(text) || /\.xml$/i.test(file)) return 'XML';
  return /^\s*[{[]/.test(text) || /\.json$/i.test(file) ? 'JSON' : 'CSV';
}

function unpack(sample: InferSample): { file: string | undefined; content: string | Uint8Array } {
  const isContent = (value: unknown): value is string | Uint8Array =>
    typeof value === 'string' || ArrayBuffer.isView(value);
  if (isContent(sample)) return { file: undefined, content: sample };
  if (isContent(sample?.content)) return sample;
  throw invalidOption(
    `Expected a sample as text, bytes or { file, content }, found ${quote(sample)}.`,
  );
}
