import { DOMImplementation, DOMParser } from '@xmldom/xmldom';
import * as fc from 'fast-check';
import { XmlDocument as Libxml } from 'libxml2-wasm';
import { describe, expect, test } from 'vitest';
import { DataError } from '../../src/spec/errors.ts';
import { DEFAULT_LIMITS } from '../../src/spec/limits.ts';
import { parseXml, XmlStreamParser } from '../../src/xml/parse-xml.ts';
import { STRETCH } from '../../src/xml/parser/code-units.ts';
import { readXml } from '../../src/xml/read-xml.ts';
import { childElements, deepText, ownText, rootElement } from '../../src/xml/tree.ts';
import { thrownBy } from '../support/thrown.ts';

const strict = { limits: DEFAULT_LIMITS };
const parse = (xml, options = {}) => rootElement(parseXml(xml, { ...strict, ...options }));
const outline = (element) => [
  `{${element.name.uri}}${element.name.local}`,
  element.attributes.map(({ name, value }) => `{${name.uri}}${name.local}=${value}`),
  deepText(element),
  childElements(element).map(outline),
];

describe('content', () => {
  test('names carry their namespace, and an unprefixed attribute has none', () => {
    const root = parse('<a xmlns="urn:d" xmlns:p="urn:p" k="1" p:k="2"><p:b/><c xmlns=""/></a>');
    expect(outline(root)).toEqual([
      '{urn:d}a',
      ['{}k=1', '{urn:p}k=2'],
      '',
      [
        ['{urn:p}b', [], '', []],
        ['{}c', [], '', []],
      ],
    ]);
  });

  test('line ends and white space in attributes are normalised, references are not', () => {
    const root = parse('<a k="x\r\n\ty&#10;">1\r\n2\r3&#13;<![CDATA[\r\n&amp;]]></a>');
    expect([root.attributes[0].value, root.text]).toEqual(['x  y\n', '1\n2\n3\r\n&amp;']);
  });

  test('an internal entity may hold markup and other entities', () => {
    const root = parse('<!DOCTYPE a [<!ENTITY i "I"><!ENTITY o "x<b>&i;</b>y">]><a>(&o;)</a>');
    expect([deepText(root), ownText(root)]).toEqual(['(xIy)', '(xy)']);
  });

  test('text in very many pieces stays whole and in order', () => {
    const root = parse(`<a>${'x&lt;'.repeat(5000)}<b/>y&amp;z</a>`);
    expect([root.text, root.firstChild.tail]).toEqual(['x<'.repeat(5000), 'y&z']);
  });

  test('line ends are normalised throughout a long text', () => {
    expect(parse(`<a>${'x\r\n'.repeat(9000)}</a>`).text).toBe('x\n'.repeat(9000));
  });

  test('a token may lie across the stretches that a long text is read in', () => {
    const tokens = '<b k="😀&lt;">x&amp;😀\r\n<![CDATA[<]]><!--c--></b>\n  ';
    for (let shift = 0; shift <= tokens.length; shift++) {
      const root = parse(`<a>${'-'.repeat(STRETCH - 3 - shift)}${tokens}</a>`);
      const [b] = childElements(root);
      expect([outline(b), b.tail]).toEqual([['{}b', ['{}k=😀<'], 'x&😀\n<', []], '\n  ']);
    }
  });

  test('a token may be longer than a stretch', () => {
    const long = 'é'.repeat(5 * STRETCH);
    const root = parse(`<a k="${long}"><b/>${long}</a>`);
    expect([root.attributes[0].value, root.firstChild.tail]).toEqual([long, long]);
  });

  test('another document may be read in the middle of one', () => {
    const closed = () => (parse(`<z>${'z'.repeat(50)}</z>`) ? 'keep' : 'drop');
    const outer = parseXml('<a><b>1</b><c>2</c></a>', strict, { opened: () => {}, closed });
    expect(deepText(outer)).toBe('12');
  });

  test('elements and attributes know their places', () => {
    const document = parseXml('<a>\r\n  <b k="1"/></a>', strict);
    const [b] = childElements(rootElement(document));
    expect(document.locate(b.offset)).toMatchObject({ line: 2, column: 3 });
    expect(document.locate(b.attributes[0].offset)).toMatchObject({ line: 2, column: 6 });
  });

  test.each(['\n <?xml version="1.0"?><a>©</a>', '<a>&copy;</a>', '<p:a>©</p:a>'])(
    'only lenient reading accepts %j',
    (xml) => {
      expect(thrownBy(() => parse(xml)).code).toBe('malformed-xml');
      expect(parse(xml, { lenient: true }).text).toBe('©');
    },
  );

  test('a DOM gives the tree of its text, also where it declares nothing', () => {
    const xml = '<p:a xmlns:p="urn:p" k="1">x<![CDATA[y]]><!--c--><p:b>z</p:b></p:a>';
    const dom = new DOMParser().parseFromString(xml, 'text/xml');
    expect(outline(rootElement(readXml(dom, strict)))).toEqual(outline(parse(xml)));
    const built = new DOMImplementation().createDocument('urn:q', 'q:r');
    expect(rootElement(readXml(built, strict)).name.uri).toBe('urn:q');
  });
});

test.each([
  ['<a>\n<b></a>', '2:4', '<b> from line 2 is still open'],
  ['<a><b>', '1:7', 'Is it cut short?'],
  ['<a>R&D</a>', '1:5', 'Write it as &amp;'],
  ['<a>1 < 2</a>', '1:7', 'write "<" as &lt;'],
  ['<a k="1" k="2"/>', '1:10', 'stands twice'],
  ['<a k=1/>', '1:6', 'a value in quotes'],
  ['<a>\u0001</a>', '1:4', 'U+0001'],
  ['<a>\ud800</a>', '1:4', 'U+D800'],
  ['<a/><b/>', '1:5', 'one root'],
  ['{"a":1}', '1:1', 'This is not XML'],
  ['', '1:1', 'holds no element'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>', '1:45', 'nothing external is fetched'],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', '1:36', 'refers to itself'],
])('%j is refused at %s', (xml, place, cause) => {
  const error = thrownBy(() => parse(xml));
  expect([error.code, `${error.line}:${error.column}`]).toEqual(['malformed-xml', place]);
  expect(error.message).toContain(cause);
});

const laughs = Array.from(
  { length: 12 },
  (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
);

test.each([
  ['size', '<a>12345</a>', { size: 11 }],
  ['nodes', '<a k="1"><b/><b/></a>', { nodes: 3 }],
  ['entityExpansion', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(2e6)}">]><a/>`, {}],
  ['depth', '<a>'.repeat(100_000), {}],
  ['entityExpansion', `<!DOCTYPE a [<!ENTITY e0 "">${laughs.join('')}]><a>&e12;</a>`, {}],
  ['entityExpansion', `<!DOCTYPE a [<!ENTITY e0 "x">${laughs.join('')}]><a k="&e12;"/>`, {}],
])('the limit %s holds', (name, xml, limits) => {
  const error = thrownBy(() => parse(xml, { limits: { ...DEFAULT_LIMITS, ...limits } }));
  expect(error.message).toContain(`--limit ${name}=N`);
});

describe('on damaged documents', () => {
  const prolog = '<!DOCTYPE r [<!ENTITY e "E&#233;"><!ENTITY m "<i>&e;</i>"><!ELEMENT r ANY>]>';
  const body = `<!-- c --><r xmlns="urn:d" xmlns:p="urn:p" k='1 &e;' p:k="&#x41;\t">
    <p:a>x &amp; é😀\r\n<![CDATA[<&]]></p:a><?pi data?><b j="2" />&m;</r >\n`;
  const piece = fc.constantFrom(
    ...'<>&;"\'=/!?-[]: \r\nax#1\u0001é',
    '',
    '',
    ']]>',
    '--',
    '<b>',
    '</b>',
    ' k="1"',
  );
  const edit = fc.tuple(fc.nat(body.length), fc.nat(2), piece);
  const damaged = fc
    .array(edit, { maxLength: 2 })
    .map(
      (edits) =>
        `<?xml version="1.0"?>${prolog}${edits.reduce((xml, [at, cut, added]) => xml.slice(0, at) + added + xml.slice(at + cut), body).toWellFormed()}`,
    );
  const outcome = (read) => {
    try {
      return outline(rootElement(read()));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return `${error.line}:${error.column} ${error.problems[0].message}`;
    }
  };

  function libxmlView(xml) {
    let document: Libxml;
    try {
      document = Libxml.fromString(xml, { option: 2 /* substitute entities */ });
    } catch (error) {
      return { refusal: error.message };
    }
    const view = ['string(/*)', 'count(//*)', 'string(/*/@*[1])', 'string(/*/@*[2])'].map((path) =>
      document.eval(path),
    );
    document.dispose();
    return { view };
  }

  test('verdict and content agree with libxml2', async () => {
    const count = ([, , , children]) => children.reduce((sum, child) => sum + count(child), 1);
    const agrees = (xml) => {
      const [ours, { view, refusal }] = [outcome(() => parseXml(xml, strict)), libxmlView(xml)];
      // To us a namespace is any text, as the recommendation allows.
      fc.pre(!/not a valid URI|is not absolute/.test(refusal ?? ''));
      if (typeof ours === 'string') return expect(view, ours).toBeUndefined();
      const values = [0, 1].map((i) => ours[1][i]?.replace(/^\{[^}]*\}[^=]*=/, '') ?? '');
      expect([ours[2], count(ours), ...values], refusal).toEqual(view);
    };
    await fc.assert(
      fc.property(damaged, (xml) => void agrees(xml)),
      { numRuns: 3000, seed: 1 },
    );
  });

  test('tree and message do not depend on the chunks', async () => {
    const inChunks = (xml, size) => {
      const parser = new XmlStreamParser(strict, { opened: () => {}, closed: () => 'keep' });
      for (let at = 0; at < xml.length; at += size) {
        parser.write(xml.slice(at, at + size));
        parser.release();
      }
      return parser.end();
    };
    await fc.assert(
      fc.property(damaged, fc.integer({ min: 1, max: 40 }), (xml, size) => {
        expect(outcome(() => inChunks(xml, size))).toEqual(outcome(() => parseXml(xml, strict)));
      }),
      { numRuns: 600, seed: 2 },
    );
  });
});
