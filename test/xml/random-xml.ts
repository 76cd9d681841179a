import * as fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c');
const text = fc.constantFrom('', '', '1', '2', '01', 'x', ' x  y ', '2.5');
const attributes = fc
  .dictionary(fc.constantFrom('k', 'm'), fc.constantFrom('1', '2', 'x'))
  .map((values) =>
    Object.entries(values)
      .map(([key, value]) => ` ${key}="${value}"`)
      .join(''),
  );

function element(depth: number): fc.Arbitrary<string> {
  const remark = fc.constantFrom('<!--n-->', '<?p d?>');
  const child =
    depth === 0
      ? text
      : fc.oneof(
          { weight: 6, arbitrary: element(depth - 1) },
          { weight: 3, arbitrary: text },
          { weight: 1, arbitrary: remark },
        );
  return fc
    .tuple(
      name,
      attributes,
      fc.array(child, { minLength: depth > 1 ? 2 : 0, maxLength: depth === 0 ? 1 : 5 }),
    )
    .map(([tag, written, children]) => `<${tag}${written}>${children.join('')}</${tag}>`);
}

/** Small documents over few names and values, so that random paths find something. */
export const randomXml = element(3);
