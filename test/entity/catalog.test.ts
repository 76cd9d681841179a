import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { loadEntities, parseEntities, toXml, validate } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { broken, thing } from '../support/entity.ts';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';

const ship = `
Ship:
  Fields:
    Name*:
    Launched At: { Type: DateTime }
    Afloat?*:
    Tonnage: { Type: Integer, Minimum Value: 1, XML Name: tons }
  Related Entities:
    Has Many:
      Sailors:
    Belongs To:
      Home Port*: { Type: Harbour }
    Has One:
      Captain: { Type: Sailor }
    Has And Belongs To Many:
      Routes:
    Belongs To Many:
      Fleets:
`;
const sailor = 'Sailor: { Fields: { Name*: , Wage: { Type: Currency } } }';
const keysOf = (entity) => entity.fields.map(({ key }) => key);

describe('names', () => {
  it('maps fields and all five associations to keys and elements', () => {
    const value = {
      name: 'Tern',
      launched_at: '2001-02-03T04:05:06Z',
      afloat: true,
      sailors: [{ name: 'Bo' }],
      home_port_id: '7',
      captain: { name: 'Al' },
      routes_ids: ['a', 'b'],
      fleets_ids: ['c'],
    };
    expect(
      toXml(parseEntities(ship, sailor).get('Ship'), value, { indent: 0, declaration: false }),
    ).toBe(
      '<Ship><Name>Tern</Name><LaunchedAt>2001-02-03T04:05:06Z</LaunchedAt><Afloat>true</Afloat>' +
        '<Sailors><Name>Bo</Name></Sailors><HomePortId>7</HomePortId><Captain><Name>Al</Name></Captain>' +
        '<RoutesId>a</RoutesId><RoutesId>b</RoutesId><FleetsId>c</FleetsId></Ship>',
    );
  });

  it.each([
    ['Group ID', 'group_id', 'groupId', 'GroupID'],
    ['date of birth', 'date_of_birth', 'dateOfBirth', 'DateOfBirth'],
    ['partNum', 'part_num', 'partNum', 'PartNum'],
    ['Größe/Maß', 'größe_maß', 'größeMaß', 'GrößeMaß'],
    ['3D Secure', '3_d_secure', '3DSecure', '_3DSecure'],
  ])('spells %s', (name, snake, camel, element) => {
    const [field] = thing(`"${name}": `).fields;
    expect([field.key, keysOf(thing(`"${name}": `, { keys: 'camel' }))[0], field.xml.name]).toEqual(
      [snake, camel, element],
    );
  });

  it('suggests the nearest entity and presenter', () => {
    const catalog = parseEntities(sailor, {
      presenters: { public: 'Sailor: { Fields: { Name: } }' },
    });
    expect(() => catalog.get('Salior')).toThrow('Unknown entity "Salior". Did you mean "Sailor"?');
    expect(() => catalog.get('Sailor', 'pubic')).toThrow('Did you mean "public"?');
  });

  it('prints an entity by its name', () => {
    const entity = parseEntities(sailor).get('Sailor');
    expect([inspect(entity), JSON.stringify(entity)]).toEqual([
      'Entity<Sailor>',
      '"Entity<Sailor>"',
    ]);
  });

  it('takes an entity that is named like an option for an entity', () => {
    expect(parseEntities({ keys: { Fields: { Bits: null } } }).names).toEqual(['keys']);
  });
});

describe('presenters', () => {
  const catalog = parseEntities(ship, sailor, {
    presenters: {
      public: [
        `Ship:
          Fields: { Name: , Afloat: , Weight*: { Inherits From: Tonnage }, Motto: }
          Related Entities: { Has Many: { Crew: { Inherits From: Sailors } }, Belongs To: { Captain: } }`,
        'Sailor: { Fields: { Name*: } }',
      ],
      payroll: 'Sailor: { Fields: { Wage*: } }',
      loose: 'Ship: { Fields: { Tonnage: { Minimum Value: } } }',
    },
  });
  const view = catalog.get('Ship', 'public');

  it('list their own fields, set their own marks and inherit the rest', () => {
    expect(keysOf(view)).toEqual(['name', 'afloat', 'weight', 'motto', 'crew', 'captain_id']);
    expect(broken(validate(view, { afloat: 'yes', weight: 0 }))).toEqual([
      'afloat type',
      'weight minimum',
    ]);
    expect(view.fields[2]).toMatchObject({
      origin: catalog.get('Ship').fields[3].origin,
      xml: { name: 'Weight' },
    });
  });

  it('apply to embedded entities, also under an entity that they leave as it is', () => {
    expect(broken(validate(view, { weight: 1, crew: [{ name: 'Bo', wage: 1 }] }))).toEqual([
      'crew[0].wage unknown-field',
    ]);
    const value = { name: 'Tern', afloat: true, home_port_id: '7', captain: {} };
    expect(broken(validate(catalog.get('Ship', 'payroll'), value))).toEqual([
      'captain.wage required',
    ]);
  });

  it('clear an inherited setting with a blank one', () => {
    expect(validate(catalog.get('Ship', 'loose'), { tonnage: -1 }).valid).toBe(true);
  });
});

describe('loadEntities', () => {
  const files = {
    'ship.entity': ship,
    'crew-member.entity': sailor,
    'presenters/public/sailor.entity': 'Sailor: { Fields: { Name: , Pet: { Type: Parrot } } }',
    'parrot.entity': 'Parrot: { Fields: { Words: } }',
    '._ship.entity': '\0\0',
  };

  it('reads a folder and its presenters, from a path or a URL', () => {
    const catalog = loadEntities(pathToFileURL(folderWith(files)));
    expect([catalog.names, catalog.presenters]).toEqual([['Sailor', 'Parrot', 'Ship'], ['public']]);
  });

  it("reads only those of a file's siblings that it needs", () => {
    const folder = folderWith({ ...files, 'wreck.entity': 'Wreck: [' });
    const catalog = loadEntities(join(folder, 'ship.entity'));
    expect(catalog.names).toEqual(['Ship', 'Sailor', 'Parrot']);
    expect(keysOf(catalog.get('Parrot'))).toEqual(['words']);
    expect(thrownBy(() => loadEntities(folder)).file).toBe(join(folder, 'wreck.entity'));
  });

  it('reports a sibling that is needed and broken', () => {
    const folder = folderWith({ 'ship.entity': ship, 'sailor.entity': 'Sailor: [' });
    expect(thrownBy(() => loadEntities(join(folder, 'ship.entity'))).code).toBe('malformed-yaml');
  });

  it('reads a file as Windows saves it', () => {
    const bytes = Buffer.from('\ufeffBoat:\r\n  Fields:\r\n    Größe:\r\n', 'utf16le');
    expect(keysOf(loadEntities(folderWith({ 'boat.entity': bytes })).get('Boat'))).toEqual([
      'größe',
    ]);
  });

  it('says when there is nothing to load', () => {
    expect(() => loadEntities(folderWith())).toThrow('has no *.entity file');
    expect(() => loadEntities(join(folderWith(), 'gone'))).toThrow('no such file or folder');
  });
});
