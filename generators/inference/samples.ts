import { basename, extname } from 'node:path';
import { DataError, SpecError } from '../../src/spec/errors.ts';
import { type Limits, limitProblem, resolveLimits } from '../../src/spec/limits.ts';
import type { LoadOptions } from '../../src/spec/spec-reader.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { emitWarning, type WarningHandler } from '../../src/spec/warnings.ts';
import { decodeText } from '../../src/text/decode.ts';
import { quote } from '../../src/text/quote.ts';

/** XML, CSV or JSON as text or bytes, alone or with the name of its file. */
export type Sample =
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

const OPTION_NAMES = ['root', 'name', 'encoding', 'limits', 'onWarning'];

/** Checks the arguments of an inference and decodes its samples. `own`: its further options. */
export function readSamples(
  given: Sample | readonly Sample[],
  options: InferOptions,
  own: readonly string[] = [],
): Samples {
  const known = [...own, ...OPTION_NAMES];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw misuse(`Unknown option ${quote(unknown)}.${suggest(unknown, known)}`);
  for (const key of ['root', 'name', 'encoding'] as const) {
    const value = options[key];
    if (value === undefined || typeof value === 'string') continue;
    throw misuse(`The option "${key}" must be text, not ${quote(value)}.`);
  }
  const { encoding, onWarning = emitWarning } = options;
  const limits = resolveLimits(options.limits);
  const texts = [given].flat().map((sample) => {
    const { file, content } = unpack(sample);
    if (content.length > limits.size)
      throw new DataError(limitProblem('size', limits, 'The sample', { file }));
    return { file, text: decodeText(content, { file, encoding, onWarning }) };
  });
  const [format, other] = new Set(texts.map(formatOf));
  if (format === undefined) throw misuse('Give at least one sample.');
  if (other !== undefined)
    throw misuse(`The samples mix ${format} and ${other}. Infer from one format at a time.`);
  if (options.root !== undefined && format !== 'XML') {
    throw misuse(`A root is an XPath, so it is for XML. These samples are ${format}.`);
  }
  const file = texts[0]?.file;
  return { format, texts, stem: file && basename(file, extname(file)), limits, onWarning };
}

/** The error for arguments that do not go together. */
export function misuse(message: string): SpecError {
  return new SpecError({ code: 'invalid-option', message });
}

/** The format of a sample: by its first character, unless its file is named as CSV. */
function formatOf({ file = '', text }: Samples['texts'][number]): SampleFormat {
  if (/\.[ct]sv$/i.test(file)) return 'CSV';
  if (/^\s*</.test(text) || /\.xml$/i.test(file)) return 'XML';
  return /^\s*[{[]/.test(text) || /\.json$/i.test(file) ? 'JSON' : 'CSV';
}

function unpack(sample: Sample): { file: string | undefined; content: string | Uint8Array } {
  const isContent = (value: unknown): value is string | Uint8Array =>
    typeof value === 'string' || ArrayBuffer.isView(value);
  if (isContent(sample)) return { file: undefined, content: sample };
  if (isContent(sample?.content)) return sample;
  throw misuse(`Expected a sample as text, bytes or { file, content }, found ${quote(sample)}.`);
}
