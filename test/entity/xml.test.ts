import { DOMParser } from '@xmldom/xmldom';
import * as fc from 'fast-check';
import { fromXml, parseEntities, toXml } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { isXmlText } from '../../src/xml/escape.ts';
import { broken, thing } from '../support/entity.ts';
import { thrownBy } from '../support/thrown.ts';

const crate = parseEntities(
  `Crate:
    XML Namespace: urn:cargo
    Fields:
      Seal*: { XML Attribute: true }
      Code:
      Weight: { Type: Weight }
      Marks: { Multiple: true, XML Wrapper: Marks, XML Name: Mark }
      Counts: { Multiple: true, Type: Integer }
      Cold?:`,
  'Weight: { Fields: { Unit: { XML Attribute: true }, Amount*: { Type: Decimal, XML Text: true } } }',
).get('Crate');
const inCrate = (content, attributes = '') =>
  `<Crate xmlns="urn:cargo" Seal="s"${attributes}>${content}</Crate>`;

describe('toXml', () => {
  it('follows the order of the spec, and writes numbers without exponents', () => {
    const value = {
      cold: false,
      counts: [0],
      marks: ['a', ''],
      weight: { amount: 1e-7, unit: 'kg' },
      seal: '"1"',
    };
    expect(toXml(crate, value)).toMatchInlineSnapshot(`
      "<?xml version="1.0" encoding="UTF-8"?>
      <Crate xmlns="urn:cargo" Seal="&quot;1&quot;">
        <Weight Unit="kg">0.0000001</Weight>
        <Marks>
          <Mark>a</Mark>
          <Mark/>
        </Marks>
        <Counts>0</Counts>
        <Cold>false</Cold>
      </Crate>
      "
    `);
  });

  it('refuses a wrong value, unless asked to write it as it is', () => {
    const value = { counts: ['x'], extra: 1 };
    expect(broken(thrownBy(() => toXml(crate, value)))).toEqual([
      'seal required',
      'extra unknown-field',
      'counts[0] type',
    ]);
    expect(toXml(crate, value, { validate: false, indent: 0, declaration: false })).toBe(
      '<Crate xmlns="urn:cargo"><Counts>x</Counts><extra>1</extra></Crate>',
    );
  });
});

describe('fromXml', () => {
  it('reads by the spec, not by the look of the text', () => {
    const xml = inCrate(
      '<Code>0<!-- -->0<![CDATA[7]]></Code><Weight> +01.50 </Weight><Marks/><Counts>-0</Counts><Cold> 1 </Cold>',
    );
    expect(fromXml(crate, xml)).toEqual({
      seal: 's',
      code: '007',
      weight: { amount: 1.5 },
      marks: [],
      counts: [0],
      cold: true,
    });
  });

  it('matches namespaces by URI, in text, bytes and a DOM', () => {
    const xml =
      '<c:Crate xmlns:c="urn:cargo" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a b" Seal="é"><c:Code>a</c:Code></c:Crate>';
    for (const input of [
      xml,
      Buffer.from(`\ufeff${xml}`, 'utf16le'),
      new DOMParser().parseFromString(xml, 'text/xml'),
    ]) {
      expect(fromXml(crate, input)).toEqual({ seal: 'é', code: 'a' });
    }
  });

  it.each([
    ['<Box/>', ' root', 'received <Box> in no namespace'],
    ['<Crate Seal="s"><Code/></Crate>', ' root', 'expected <Crate> in the namespace "urn:cargo"'],
    [inCrate('<Code xmlns=""/>'), 'Code unknown-field', 'received <Code> in no namespace'],
    [inCrate('<Cold>1</Cold><Code/>'), 'code order', 'expected <Code> before <Cold>'],
    [inCrate('<Code/><Code/>'), 'code repeated', 'expected one <Code>, received 2'],
    [inCrate('<Marks/><Marks/>'), 'marks repeated', 'one <Marks>'],
    [inCrate('<Marks><Mrak/></Marks>'), 'marks.Mrak unknown-field', 'did you mean "Mark"'],
    [inCrate('<Code>a<b/></Code>'), 'code type', 'received <b>'],
    [inCrate('stray'), ' type', '"stray"'],
    [inCrate('', ' Size="1"'), '@Size unknown-field', 'no such field'],
    [inCrate('<Cold>yes</Cold>'), 'cold type', 'true or false'],
    [inCrate('<Counts>1.0</Counts>'), 'counts[0] type', 'a whole number'],
    [inCrate('<Weight>1e3</Weight>'), 'weight.amount type', 'a decimal number'],
    [inCrate('<Counts>9007199254740993</Counts>'), 'counts[0] precision', '9007199254740993'],
    [inCrate('<Weight>0.12345678901234567890</Weight>'), 'weight.amount precision', 'exactly'],
  ])('refuses %s', (xml, violation, words) => {
    const error = thrownBy(() => fromXml(crate, xml));
    expect(broken(error)).toEqual([violation]);
    expect(error.message).toContain(words);
  });

  it('gives the place of each violation', () => {
    const error = thrownBy(() =>
      fromXml(crate, inCrate('\n<Counts>1</Counts>\n <Counts>x</Counts>'), { file: 'c.xml' }),
    );
    expect(error).toMatchObject({
      name: 'DataError',
      code: 'invalid-message',
      file: 'c.xml',
      line: 3,
      column: 3,
      field: 'counts[1]',
    });
  });

  it('passes over unknown elements and attributes on request, but not over xsi:nil', () => {
    const options = { allowUnknown: true };
    expect(fromXml(crate, inCrate('<New/><Code a="1">c</Code>'), options)).toEqual({
      seal: 's',
      code: 'c',
    });
    const nil = inCrate('<Code xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>');
    expect(broken(thrownBy(() => fromXml(crate, nil, options)))).toEqual([
      'code.@nil unknown-field',
    ]);
  });
});

describe('a round trip', () => {
  const awkward = fc.constantFrom(
    '\r',
    '\r\n',
    '\t',
    ' ',
    ']]>',
    '&amp;',
    '<',
    '"',
    "'",
    '😀',
    '\x85',
    '\u2028',
  );
  const text = fc
    .array(fc.oneof(awkward, fc.string({ unit: 'binary' })))
    .map((parts) => parts.join(''))
    .filter(isXmlText);

  it('keeps any legal text and any number, also through another parser', async () => {
    const amount = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    await fc.assert(
      fc.property(text, text, amount, (seal, code, amount) => {
        const value = { seal, code, weight: { amount } };
        const xml = toXml(crate, value);
        expect(fromXml(crate, xml)).toEqual(value);
        expect(
          fromXml(crate, new DOMParser({ onError() {} }).parseFromString(xml, 'text/xml')),
        ).toEqual(value);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('puts the children of an embedded entity in its own namespace', () => {
    const entity = thing(
      'Part: { Type: Part }',
      'Part: { XML Namespace: "urn:p", Fields: { Size: } }',
    );
    const xml = toXml(entity, { part: { size: 'M' } }, { indent: 0, declaration: false });
    expect(xml).toBe('<Thing><Part><Size xmlns="urn:p">M</Size></Part></Thing>');
    expect(fromXml(entity, xml)).toEqual({ part: { size: 'M' } });
  });

  it('keeps the content of an association whose entity is not there', () => {
    const entity = parseEntities(
      'Kite: { Fields: {}, Related Entities: { Has Many: { Extras: } } }',
    ).get('Kite');
    const value = {
      extras: [{ '@id': '1', Bow: ['a', 'b'], Tail: { '@unit': 'm', '#text': '2' } }],
    };
    expect(fromXml(entity, toXml(entity, value))).toEqual(value);
  });
});
