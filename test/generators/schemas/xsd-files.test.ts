import { join } from 'node:path';
import * as fc from 'fast-check';
import { parseEntities, toXml } from 'specimen-kit';
import { fixtures } from 'specimen-kit/fixtures';
import { toXsd } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { toXsdFiles } from '../../../generators/schemas/xsd/xsd-files.ts';
import { folderWith } from '../../support/folder.ts';
import { randomSpecs } from '../../support/random-spec.ts';
import { thrownBy } from '../../support/thrown.ts';

const filesOf = (catalog) =>
  toXsdFiles(
    catalog.names.map((name) => catalog.get(name)),
    { onWarning: expect.unreachable },
  );

test('each file of a set judges its entity, and one file accepts it, whatever the namespaces', async () => {
  const namespace = fc.constantFrom(undefined, '', 'urn:example:a&b', 'urn:b');
  await fc.assert(
    fc.asyncProperty(
      randomSpecs,
      fc.tuple(namespace, namespace, namespace),
      async (specs, namespaces) => {
        const placed = specs.map((spec, index) => {
          const [[name, settings]] = Object.entries(spec);
          return { [name]: { ...settings, 'XML Namespace': namespaces[index] } };
        });
        const catalog = parseEntities(...placed);
        const folder = folderWith(Object.fromEntries(filesOf(catalog)));
        for (const name of catalog.names) {
          const [entity, xsd] = [
            catalog.get(name),
            join(folder, `${name.toLowerCase().replace(' ', '_')}.xsd`),
          ];
          for (const value of fixtures(entity, 2, { seed: 1 })) {
            const xml = toXml(entity, value);
            expect(xml).toMatchXsd(xsd);
            expect(xml).toMatchXsd(toXsd(entity, { onWarning() {} }));
            expect(
              xml.replace(/(?=<\/)|(?=\/>)/, (_, at) => (xml[at] === '<' ? '<Z/>' : ' z=""')),
            ).not.toMatchXsd(xsd);
          }
        }
      },
    ),
    { seed: 4, numRuns: 20 },
  );
});

test('names that are taken or odd give files and types that work', () => {
  const has = { Year: null, Extended: null, Größe: null };
  const catalog = parseEntities(
    { A: { Fields: { When: { Type: 'Date' } }, 'Related Entities': { 'Has One': has } } },
    { Year: { Fields: { N: { Type: 'Percent' } } } },
    { Extended: { Fields: { N: { Type: 'Email' } } } },
    { Größe: { Fields: { N: { Type: 'Integer' } } } },
  );
  const files = filesOf(catalog);
  expect([...files.keys()]).toEqual([
    'a.xsd',
    'year.xsd',
    'extended2.xsd',
    'größe.xsd',
    'extended.xsd',
  ]);
  expect(files.get('a.xsd')).toContain('schemaLocation="gr%C3%B6%C3%9Fe.xsd"');
  const xml = '<A><Year><N>1.5</N></Year><Extended/><Größe><N>1</N></Größe></A>';
  expect(xml).toMatchXsd(join(folderWith(Object.fromEntries(files)), 'a.xsd'));
  expect(xml).toMatchXsd(toXsd(catalog));
});

describe('an embedded entity in another namespace', () => {
  const catalog = parseEntities(
    { A: { 'XML Namespace': 'urn:a', Fields: { B: { Type: 'B' } } } },
    { B: { 'XML Namespace': 'urn:b', Fields: { N: { Type: 'Integer' } } } },
  );
  const holding = (text) => `<A xmlns="urn:a"><B><N xmlns="urn:b">${text}</N></B></A>`;

  test('is checked by the set of files', () => {
    const xsd = join(folderWith(Object.fromEntries(filesOf(catalog))), 'a.xsd');
    expect(holding('1')).toMatchXsd(xsd);
    expect(holding('x')).not.toMatchXsd(xsd);
  });

  test('is let through by one file, which says so', () => {
    const warnings = [];
    const xsd = toXsd(catalog.get('A'), { onWarning: ({ message }) => warnings.push(message) });
    expect(holding('x')).toMatchXsd(xsd);
    expect(xsd).toContain('Not checked here: the content.');
    expect(warnings).toEqual([expect.stringContaining('--out DIR')]);
  });
});

test('two roots that one file cannot hold are refused', () => {
  const A = { Fields: { N: null } };
  for (const settings of [{ 'XML Namespace': 'urn:b' }, { 'XML Name': 'A' }])
    expect(thrownBy(() => toXsd(parseEntities({ A }, { B: { ...A, ...settings } }))).code).toBe(
      'conflict',
    );
});
