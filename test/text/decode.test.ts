import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { SpecimenError } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { decodeStream, decodeText } from '../../src/text/decode.ts';
import { thrownBy } from '../support/thrown.ts';
import { chunkSizes, cut } from './chunks.ts';

const UNICODE = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const declaring = (label, body) => `<?xml version="1.0" encoding="${label}"?>\n<a>${body}</a>`;

function read(bytes, options = {}) {
  const warnings = [];
  const text = decodeText(bytes, { ...options, onWarning: (found) => warnings.push(found) });
  return { text, warnings };
}

describe.each(UNICODE)('%s', (encoding) => {
  it.each(['<a>Åsa 😀</a>', 'id,name\r\n1,Åsa', 'Город\nТарту', '名前\n港'])(
    'reads %j with and without a mark',
    (text) => {
      expect(read(iconv.encode(text, encoding))).toEqual({ text, warnings: [] });
      expect(read(iconv.encode(`\ufeff${text}`, encoding))).toEqual({ text, warnings: [] });
    },
  );

  it('lets the mark win over what is declared', () => {
    const text = declaring('iso-8859-1', 'é');
    expect(read(iconv.encode(`\ufeff${text}`, encoding), { encoding: 'koi8-r' }).text).toBe(text);
  });

  it('refuses a file that ends within a character', () => {
    const bytes = iconv.encode('\ufeffab\né😀', encoding).subarray(0, -1);
    expect(thrownBy(() => decodeText(bytes))).toMatchObject({
      code: 'bad-encoding',
      line: 2,
      column: 2,
    });
  });
});

it.each([
  ['ISO-8859-1', 'Évry'],
  ['ISO-8859-15', '5 €'],
  ['windows-1250', 'Číslo účtu'],
  ['Shift_JIS', '週報'],
  ['GB2312', '港口'],
  ['cp850', 'Größe'],
])('reads %s from a declaration or an option', (encoding, body) => {
  const text = declaring(encoding, body);
  expect(read(iconv.encode(text, encoding))).toEqual({ text, warnings: [] });
  expect(read(iconv.encode(body, encoding), { encoding })).toEqual({ text: body, warnings: [] });
});

it('reads ISO-2022-JP, whose bytes are all ASCII', () => {
  expect(read(Buffer.from('\x1b$B$"\x1b(B'), { encoding: 'iso-2022-jp' }).text).toBe('あ');
});

it('falls back on Windows-1252, and says where', () => {
  const { text, warnings } = read(iconv.encode('a\r\nb €“Œ”', 'windows-1252'), { file: 'f.csv' });
  expect(text).toBe('a\r\nb €“Œ”');
  expect(warnings).toMatchObject([{ code: 'bad-encoding', file: 'f.csv', line: 2, column: 3 }]);
});

it('has every character of Windows-1252', () => {
  const bytes = Buffer.from(
    Array.from({ length: 128 }, (_, i) => 128 + i).filter(
      (byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte),
    ),
  );
  expect(read(bytes).text).toBe(iconv.decode(bytes, 'windows-1252'));
});

describe('a declaration that contradicts the bytes', () => {
  it('gives way to UTF-8, with a warning', () => {
    const text = declaring('ISO-8859-1', 'Évry');
    expect(read(Buffer.from(text))).toMatchObject({
      text,
      warnings: [{ line: 2, message: expect.stringContaining('its bytes are UTF-8') }],
    });
  });

  it('is passed over where it says UTF-16 in single bytes', () => {
    const text = declaring('utf-16', 'Évry');
    expect(read(Buffer.from(text)).text).toBe(text);
  });

  it('is an error where it says UTF-8', () => {
    const error = thrownBy(() => decodeText(Buffer.from(declaring('UTF-8', 'Évry'), 'latin1')));
    expect(error).toMatchObject({ name: 'DataError', code: 'bad-encoding', line: 2, column: 4 });
  });
});

it('refuses a file of two encodings at its first bad byte, past a true replacement character', () => {
  const bytes = Buffer.concat([Buffer.from('é\ufffd\nx'), Buffer.from('é!', 'latin1')]);
  expect(thrownBy(() => decodeText(bytes))).toMatchObject({ line: 2, column: 2 });
});

it('names an unknown encoding and a file that is not text', () => {
  expect(thrownBy(() => decodeText(Buffer.from('a'), { encoding: 'hex' })).code).toBe(
    'invalid-option',
  );
  expect(thrownBy(() => decodeText(Buffer.from(declaring('klingon', '')))).message).toContain(
    '"klingon"',
  );
  expect(thrownBy(() => decodeText(Buffer.from('PK\x03\x04\x14\0'))).message).toContain('.xlsx');
});

it('gives the same text, warnings and errors wherever a stream is cut', async () => {
  const text = fc
    .array(fc.constantFrom(...'ab<>é€😀港\r\n\ufeff', declaring('cp1250', '')))
    .map((parts) => parts.join(''));
  const encoded = fc
    .tuple(text, fc.constantFrom(...UNICODE, 'latin1', 'shift_jis'))
    .map(([value, encoding]) => iconv.encode(value, encoding));
  const input = fc.oneof(
    text,
    fc.tuple(encoded, fc.uint8Array({ maxLength: 2 })).map((parts) => Buffer.concat(parts)),
    fc.uint8Array(),
  );
  const outcome = async (decode, encoding) => {
    const warnings = [];
    try {
      return {
        text: await decode({ encoding, onWarning: (found) => warnings.push(found) }),
        warnings,
      };
    } catch (error) {
      if (!(error instanceof SpecimenError)) throw error;
      return { problems: error.problems, warnings };
    }
  };
  await fc.assert(
    fc.asyncProperty(
      input,
      chunkSizes,
      fc.constantFrom(undefined, undefined, 'shift_jis', 'utf-16'),
      async (whole, sizes, encoding) => {
        const streamed = async (options) => {
          let joined = '';
          for await (const piece of decodeStream(cut(whole, sizes), options)) joined += piece;
          return joined;
        };
        expect(await outcome(streamed, encoding)).toEqual(
          await outcome((options) => decodeText(whole, options), encoding),
        );
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
});
