import { fromXml, parseEntities, toXml } from 'specimen-kit';
import { boundaryCases } from 'specimen-kit/arbitraries';
import { toXsd } from 'specimen-kit/generators';
import { describe, expect, it } from 'vitest';
import { broken, thing } from '../support/entity.ts';
import { xsdJudge } from '../support/judges.ts';
import { thrownBy } from '../support/thrown.ts';

const flat = { indent: 0, declaration: false };

describe('a qualified root with unqualified children', () => {
  const call = parseEntities(
    `Call:
      XML Namespace: urn:service
      Fields:
        Who*: { Type: Person, XML Namespace: "" }
        Tags: { Multiple: true, XML Wrapper: Tags, XML Name: Tag, XML Namespace: "" }`,
    'Person: { Fields: { Name*: } }',
  ).get('Call');
  const value = { who: { name: 'a' }, tags: ['b'] };
  const sent =
    '<s:Call xmlns:s="urn:service"><Who><Name>a</Name></Who><Tags><Tag>b</Tag></Tags></s:Call>';

  it('is written and read', () => {
    expect(toXml(call, value, flat)).toBe(
      '<Call xmlns="urn:service"><Who xmlns=""><Name>a</Name></Who><Tags xmlns=""><Tag>b</Tag></Tags></Call>',
    );
    expect(fromXml(call, sent)).toEqual(value);
  });

  it('says which namespace a child belongs in', () => {
    expect(
      thrownBy(() => fromXml(call, '<Call xmlns="urn:service"><Who/></Call>')).message,
    ).toContain('expected <Who> in no namespace, received <Who> in the namespace "urn:service"');
  });

  it('fits one XSD', () => {
    const xsd = toXsd(call, { onWarning: expect.unreachable });
    expect(sent).toMatchXsd(xsd);
    expect(sent.replaceAll('Name', 's:Name')).not.toMatchXsd(xsd);
  });
});

describe('elements and attributes in other namespaces', () => {
  const feed = thing(`
    Lang*: { XML Attribute: true, XML Name: lang, XML Namespace: "http://www.w3.org/XML/1998/namespace" },
    Code: { XML Attribute: true, XML Name: lang, XML Namespace: "urn:x", Type: Year },
    Self: { XML Name: Link, XML Namespace: "urn:x", Type: Integer },
    Link: ,
    Next: { XML Namespace: "urn:x" }`);
  const value = { lang: 'en', code: 7, self: 1, link: 'a' };
  const xml =
    '<Thing xmlns:a1="urn:x" xml:lang="en" a1:lang="7"><Link xmlns="urn:x">1</Link><Link>a</Link></Thing>';

  it('may share a name', () => {
    expect(toXml(feed, value, flat)).toBe(xml);
    expect(fromXml(feed, xml.replaceAll('a1', 'p'))).toEqual(value);
  });

  it('are not extensions when only their namespace is wrong', () => {
    const error = thrownBy(() => fromXml(feed, '<Thing lang="en"/>', { allowUnknown: true }));
    expect(broken(error).map((one) => one.split(' ')[1])).toEqual(['required', 'unknown-field']);
    expect(error.message).toContain('received it in no namespace');
  });

  it('have a case in the wrong namespace, if they are optional', () => {
    const cases = boundaryCases(feed, { format: 'xml' });
    expect(cases.filter(({ name }) => name.includes('in another namespace'))).toMatchObject([
      { valid: false, payload: expect.stringContaining(' lang=') },
      { valid: false, payload: expect.stringContaining('<Next>') },
    ]);
  });

  it('are checked by the set of XSD files, and let through by one, which says so', () => {
    const wrong = [xml.replace('>1<', '>x<'), xml.replace('"7"', '"x"'), '<Thing/>'];
    const judge = xsdJudge(feed);
    expect([xml, ...wrong].map((one) => judge(one).length)).toEqual([0, 1, 1, 1]);

    const fields = [];
    const xsd = toXsd(feed, { onWarning: ({ field }) => fields.push(field) });
    expect(fields).toEqual(['Self', 'Next', 'Lang', 'Code']);
    for (const one of wrong) expect(one).toMatchXsd(xsd);
    expect(xml.replace('<Link>a</Link>', '$&$&')).not.toMatchXsd(xsd);
  });
});

it.each([
  ['A: { XML Text: true, XML Namespace: "urn:a" }', 'elements and attributes only'],
  ['A: { XML Namespace: "a b" }', 'is no URI'],
  ['A: { XML Namespace: "http://www.w3.org/XML/1998/namespace" }', 'attributes only'],
  ['A: { XML Attribute: true, XML Namespace: "http://www.w3.org/2000/xmlns/" }', 'reserved'],
  [
    'A: { XML Attribute: true, XML Namespace: "http://www.w3.org/2001/XMLSchema-instance" }',
    'reserved',
  ],
  ['A: , B: { XML Name: A, XML Namespace: "" }', 'both have the XML element "A"'],
  ['A: , B: { XML Name: A, XML Namespace: "urn:a", Type: Thing }', 'both have the XML element "A"'],
])('refuses %s', (fields, words) => {
  expect(thrownBy(() => thing(fields)).message).toContain(words);
});
