import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toXsd } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { thing } from '../support/entity.ts';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';

const schema = (content, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${content}\n</xs:schema>`;
const element = (type) => `<xs:element name="n" type="${type}"/>`;
const only = (value) =>
  `<xs:simpleType name="only"><xs:restriction base="xs:string"><xs:enumeration value="${value}"/></xs:restriction></xs:simpleType>`;
const NUMBER = schema(element('xs:int'));
const LIST = schema(`<xs:element name="list"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>`);

describe('the verdict', () => {
  test('passes valid XML, also as an asymmetric matcher', () => {
    expect('<n>1</n>').toMatchXsd(NUMBER);
    expect('<n>x</n>').not.toMatchXsd(NUMBER);
    expect({ body: '<n>1</n>' }).toEqual({ body: expect.toMatchXsd(NUMBER) });
    expect(() => expect('<n>1</n>').not.toMatchXsd(NUMBER)).toThrow('but this is valid');
  });

  test('gives every error with its line', () => {
    const xml = '<list>\n  <n>x</n>\n  <n>1</n>\n  <m/>\n</list>';
    expect(() => expect(xml).toMatchXsd(LIST)).toThrowErrorMatchingInlineSnapshot(`
      [Error: expect(received).toMatchXsd(xsd)

      The XSD refuses this document:

      line 2  Element 'n': 'x' is not a valid value of the atomic type 'xs:int'.
         2 |   <n>x</n>
           |    ^
      line 4  Element 'm': This element is not expected. Expected is ( n ).
         4 |   <m/>
           |    ^]
    `);
  });

  test('counts lines past 65535', () => {
    const xml = `<list>${'\n'.repeat(70_000)}<n>x</n></list>`;
    expect(() => expect(xml).toMatchXsd(LIST)).toThrow('line 70001');
  });

  test('fails malformed XML with its place', () => {
    expect(() => expect('<n>\n1</m>').toMatchXsd(NUMBER)).toThrow('line 2, column');
  });

  test.each([
    ['UTF-16', Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><n>€</n>', 'utf16le')],
    ['a code page', Buffer.from('<?xml version="1.0" encoding="cp1252"?><n>\x80</n>', 'latin1')],
    ['text that declares another encoding', '<?xml version="1.0" encoding="UTF-16"?><n>€</n>'],
    ['an ArrayBuffer', new TextEncoder().encode('<n>€</n>').buffer],
    ['an internal entity', '<!DOCTYPE n [<!ENTITY e "€">]><n>&e;</n>'],
  ])('reads %s', (_, xml) => {
    expect(xml).toMatchXsd(schema(element('only') + only('€')));
  });

  test('does not read an external entity', () => {
    const url = pathToFileURL(join(folderWith({ 'one.txt': '1' }), 'one.txt'));
    expect(`<!DOCTYPE n [<!ENTITY e SYSTEM "${url}">]><n>&e;</n>`).not.toMatchXsd(NUMBER);
  });
});

describe('schemas in files', () => {
  test('follows includes and imports, from a path or a URL', () => {
    const folder = folderWith({
      'a b#/main.xsd': schema(
        `<xs:import namespace="urn:o" schemaLocation="../größe/other.xsd"/>${element('o:only')}`,
        'xmlns:o="urn:o"',
      ),
      'größe/other.xsd': schema(
        '<xs:include schemaLocation="a b.xsd"/>',
        'targetNamespace="urn:o"',
      ),
      'größe/a b.xsd': Buffer.from(`\ufeff${schema(only('é'))}`, 'utf16le'),
    });
    const path = join(folder, 'a b#/main.xsd');
    for (const xsd of [path, relative('.', path), pathToFileURL(path), pathToFileURL(path).href]) {
      expect('<n>é</n>').toMatchXsd(xsd);
      expect('<n>e</n>').not.toMatchXsd(xsd);
    }
  });

  test('notices that an included file has changed', () => {
    const folder = folderWith({
      'main.xsd': schema(`<xs:include schemaLocation="part.xsd"/>${element('only')}`),
      'part.xsd': schema(only('a')),
    });
    expect('<n>a</n>').toMatchXsd(join(folder, 'main.xsd'));
    writeFileSync(join(folder, 'part.xsd'), schema(only('other')));
    expect('<n>a</n>').not.toMatchXsd(join(folder, 'main.xsd'));
  });

  test('keeps more schemas apart than it caches', () => {
    for (const value of [...Array(40).keys(), 0])
      expect(`<n>${value}</n>`).toMatchXsd(schema(element('only') + only(value)));
  });
});

describe('misuse throws, even under .not', () => {
  const misuse = (xsd, options?) => thrownBy(() => expect('<n>x</n>').not.toMatchXsd(xsd, options));

  test('a wrong XSD, with file and line', () => {
    const folder = folderWith({
      'main.xsd': schema('<xs:include schemaLocation="part.xsd"/>'),
      'part.xsd': schema(element('nothing')),
    });
    expect(misuse(join(folder, 'main.xsd'))).toMatchObject({ name: 'SpecError', line: 2 });
    expect(misuse(join(folder, 'main.xsd')).file).toMatch(/part\.xsd$/);
    expect(misuse('<xs:schema').message).toContain('The XSD is wrong');
    expect(misuse('<html/>').message).toContain('not a schema');
  });

  test('an import that is missing or not local, though nothing uses it', () => {
    const importing = (location) =>
      schema(`<xs:import namespace="urn:o" schemaLocation="${location}"/>${element('xs:int')}`);
    expect(misuse(importing('missing.xsd'))).toMatchObject({ file: 'missing.xsd' });
    expect(misuse(importing('urn:example:other')).message).toContain('nothing is ever fetched');
  });

  test('arguments of the wrong kind', () => {
    expect(misuse('missing.xsd').code).toBe('unreadable-file');
    expect(misuse(undefined).message).toContain('toXsd(entity)');
    expect(() => expect({ n: 1 }).not.toMatchXsd(NUMBER)).toThrow('needs XML as text or bytes');
  });

  test('a document past a limit', () => {
    expect(misuse(NUMBER, { limits: { size: 4 } }).code).toBe('limit-exceeded');
  });
});

test('lists a hundred errors, and counts the others', () => {
  const xsd = toXsd(thing('N: { Type: Integer, Multiple: true }'));
  expect(() => expect(`<Thing>${'<N/>'.repeat(107)}</Thing>`).toMatchXsd(xsd)).toThrow(
    /\n7 more errors are not shown\.$/,
  );
});
