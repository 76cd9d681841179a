import { invalidOption } from '../src/spec/options.ts';

/** Refuses what only promises a message. It breaks every rule, so `.not` would always pass. */
export function assertSettled(value: unknown, matcher: string): void {
  const kind = [Promise, Response, Request, Blob, ReadableStream].find(
    (type) => value instanceof type,
  );
  if (kind === undefined) return;
  throw invalidOption(
    `${matcher} needs the message itself, not a ${kind.name}. Await it first, or use \`await expect(response.text()).resolves\`.`,
  );
}

/** Text as it is, and any kind of bytes as one kind. `undefined` for all else. */
export function asContent(value: unknown): string | Uint8Array | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) return undefined;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
