import { expect, test } from 'vitest';
import { subkey } from '../../generators/random/key.ts';
import { Random } from '../../generators/random/random.ts';
import { shuffled } from '../../generators/random/shuffle.ts';

const upTo = (length) => Array.from({ length }, (_, index) => index);

test.each([1, 2, 3, 16, 17, 1000])('shuffling %i numbers gives each once', (size) => {
  const items = upTo(size).map((position) => shuffled(position, size, 7));
  expect(items.sort((a, b) => a - b)).toEqual(upTo(size));
});

test('keys of neighbouring seeds and records do not collide', () => {
  const keys = upTo(600).flatMap((seed) =>
    upTo(600).map((index) => subkey(subkey(1, seed), index)),
  );
  expect(new Set(keys).size).toBe(keys.length);
});

test('the first draws of neighbouring records are spread evenly', () => {
  const random = new Random();
  const counts = Array(100).fill(0);
  const pair = () => random.below(10) * 10 + random.below(10);
  for (const index of upTo(50_000)) counts[random.at(subkey(1, index), pair, undefined)]++;
  const chiSquare = counts.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
  // The 99.9th percentile for 99 degrees of freedom.
  expect(chiSquare).toBeLessThan(148);
});

test('a stream goes on undisturbed after a detour', () => {
  const random = new Random();
  const twice = (detour) => [random.next(), detour(), random.next()].toSpliced(1, 1);
  const detour = () => random.at(2, () => random.next(), undefined);
  expect(random.at(1, twice, detour)).toEqual(random.at(1, twice, () => 0));
});
