import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { quote } from '../quote.ts';

/** iconv-lite, which is slow to load and seldom needed. */
export function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite');
}

/**
 * The standard name of an encoding, if it can be read. As in browsers, ISO-8859-1 and ASCII mean
 * Windows-1252, which is what their writers have in fact used.
 */
export function encodingNamed(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  const [, bits, order] = /^utf[-_]?(8|16|32)[-_]?(le|be)?(?:-?(?:bom|sig))?$/.exec(name) ?? [];
  if (bits !== undefined) return bits === '8' ? 'utf-8' : `utf-${bits}${order ?? 'le'}`;
  if (name === 'ansi' || name === 'latin-1') return 'windows-1252';
  try {
    return new TextDecoder(name).encoding;
  } catch {
    // iconv-lite also has names that are no encodings of text.
    return /^(?:hex|base64|binary)$/.test(name) || !iconv().encodingExists(name) ? undefined : name;
  }
}

/** The message for a name that `encodingNamed` does not know. */
export function unknownEncoding(label: string): string {
  return `Unknown encoding ${quote(label)}. Use a name such as "utf-8", "windows-1250" or "shift_jis".`;
}
