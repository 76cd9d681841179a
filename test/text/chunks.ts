import * as fc from 'fast-check';

/** Chunk sizes, to be repeated until the input is used up. */
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 6 });

/** Text or bytes as a stream that is cut by these sizes. */
export async function* cut(input: string | Uint8Array, sizes: number[]) {
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    yield input.slice(at, end);
    at = end;
  }
}
