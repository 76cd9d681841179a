// Each example of xml_data_extractor's manual, retold with a ferry company's data.
import { extract, parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';

const SAILINGS = `<day>
  <sailing><no>1</no><leaves>08:00</leaves></sailing>
  <sailing><no>2</no><leaves>14:00</leaves></sailing>
  <cabin><sailing_no>2</sailing_no><grade>sea view</grade></cabin>
  <cabin><sailing_no>1</sailing_no><grade>inside</grade></cabin>
</day>`;

const PARTIES = `<manifest><number>77</number><party><fee>12</fee><people>
  <person><pass>A1</pass><First>Ida</First><Last>Moe</Last></person>
  <person><pass>B2</pass><First>Per</First><Last>Lie</Last></person>
</people></party></manifest>`;

test('a schema may be a plain object', () => {
  const schema = parseSchema({ schemas: { ship: { path: 'log/Name' } } });
  expect(extract(schema, '<log><Name>Tern</Name></log>')).toEqual({ ship: 'Tern' });
});

test.each([
  [
    'fields with modifiers',
    '{ port: { path: log/port, modifier: downcase }, fare: { path: log/ticket/fare, modifier: to_f } }',
    '<log><port>OSLO</port><ticket><fare>40</fare></ticket></log>',
    { port: 'oslo', fare: 40 },
  ],
  [
    'path is the default key',
    '{ a: log/port, b: { path: log/port } }',
    '<log><port>Kiel</port></log>',
    { a: 'Kiel', b: 'Kiel' },
  ],
  [
    'a list of paths',
    '{ at: { path: [pier, town/name] } }',
    '<log><pier>East</pier><town><name>Visby</name></town></log>',
    { at: ['East', 'Visby'] },
  ],
  [
    'a list of path blocks',
    '{ at: { path: [{ path: pier, modifier: downcase }, { path: town/name, modifier: upcase }] } }',
    '<log><pier>East</pier><town><name>Visby</name></town></log>',
    { at: ['east', 'VISBY'] },
  ],
  [
    'attr',
    '{ flag: { path: log/ship, attr: flag }, both: { path: ship, attr: [flag, imo] } }',
    '<log><ship flag="NO" imo="9">Tern</ship></log>',
    { flag: 'NO', both: ['NO', '9'] },
  ],
  [
    'within',
    '{ ship: { within: fleet/vessel, name: called, master: captain } }',
    '<log><fleet><vessel><called>Tern</called><captain>Ek</captain></vessel></fleet></log>',
    { ship: { name: 'Tern', master: 'Ek' } },
  ],
  [
    'unescape',
    '{ ship: { unescape: reply, name: reply/called, master: reply/captain } }',
    '<log><reply>&lt;called&gt;Tern&lt;/called&gt;&lt;captain&gt;Ek&lt;/captain&gt;</reply></log>',
    { ship: { name: 'Tern', master: 'Ek' } },
  ],
  [
    'array_of',
    '{ times: { array_of: day/sailing, no: no, at: leaves } }',
    SAILINGS,
    {
      times: [
        { no: '1', at: '08:00' },
        { no: '2', at: '14:00' },
      ],
    },
  ],
  [
    'array_of over nested collections',
    '{ ship: { within: ship, name: called, cars: { array_of: [decks/deck, car], plate: plate } } }',
    '<ship><called>Tern</called><decks><deck><car><plate>A</plate></car></deck><deck><car><plate>B</plate></car><car><plate>C</plate></car></deck></decks></ship>',
    { ship: { name: 'Tern', cars: [{ plate: 'A' }, { plate: 'B' }, { plate: 'C' }] } },
  ],
  [
    'link',
    '{ trips: { array_of: sailing, no: no, cabins: { array_of: , grade: { path: "../cabin[sailing_no=<link>]/grade", link: no } } } }',
    SAILINGS,
    {
      trips: [
        { no: '1', cabins: [{ grade: 'inside' }] },
        { no: '2', cabins: [{ grade: 'sea view' }] },
      ],
    },
  ],
  [
    'link in array_of',
    '{ trips: { array_of: sailing, cabins: { array_of: { path: "../cabin[sailing_no=<link>]", link: no }, grade: grade } } }',
    SAILINGS,
    { trips: [{ cabins: [{ grade: 'inside' }] }, { cabins: [{ grade: 'sea view' }] }] },
  ],
  [
    'uniq_by',
    '{ once: { array_of: { path: call, uniq_by: port }, at: at }, all: { array_of: call, at: at } }',
    '<log><call><port>K</port><at>1</at></call><call><port>K</port><at>2</at></call></log>',
    { once: [{ at: '1' }], all: [{ at: '1' }, { at: '2' }] },
  ],
  [
    'array_presence',
    `{ people: { array_of: party/people/person, pass: { path: pass, modifier: to_s },
       name: { attr: [First, Last], modifier: [{ name: join, params: [" "] }] },
       fee: { array_presence: first_only, path: ../../fee, modifier: to_f } } }`,
    PARTIES,
    {
      people: [
        { pass: 'A1', name: 'Ida Moe', fee: 12 },
        { pass: 'B2', name: 'Per Lie' },
      ],
    },
  ],
  [
    'in_parent',
    '{ people: { array_of: manifest/party/people/person, list: { in_parent: manifest, path: number } } }',
    PARTIES,
    { people: [{ list: '77' }, { list: '77' }] },
  ],
  [
    'keep_if',
    `{ sale: { within: sale, fare: fare, voucher: { kind: paid/by, sum: paid/sum, keep_if: "'kind' == 'voucher'" } } }`,
    '<sale><fare>40</fare><paid><by>cash</by><sum>40</sum></paid></sale>',
    { sale: { fare: '40' } },
  ],
  ['fixed', '{ currency: { fixed: NOK } }', '<log/>', { currency: 'NOK' }],
  [
    'a modifier',
    '{ port: { path: port, modifier: upcase } }',
    '<log><port>Kiel</port></log>',
    { port: 'KIEL' },
  ],
  [
    'modifiers with params',
    '{ leg: { path: [from, to], modifier: [{ name: join, params: [" to "] }, downcase] } }',
    '<log><from>Oslo</from><to>Kiel</to></log>',
    { leg: 'oslo to kiel' },
  ],
])('%s', (_, fields, xml, expected) => {
  expect(extract(parseSchema(`{ schemas: ${fields} }`), xml)).toEqual(expected);
});

test('a mapper', () => {
  const schema = parseSchema(`
    mappers: { seas: { default: unknown, options: { calm: C, rough: [R, RR] } } }
    schemas: { seas: { array_of: log/entry, path: sea, mapper: seas } }`);
  const entries = ['RR', 'C', '?', 'R'].map((sea) => `<entry><sea>${sea}</sea></entry>`);
  expect(extract(schema, `<log>${entries.join('')}</log>`)).toEqual({
    seas: ['rough', 'calm', 'unknown', 'rough'],
  });
});

test('the methods of an object as modifiers', () => {
  class Prices {
    amount(text) {
      return Number(text.replace(/[^\d.]/g, ''));
    }
  }
  const schema = parseSchema('schemas: { fare: { path: fare, modifier: amount } }', {
    modifiers: new Prices(),
  });
  expect(extract(schema, '<log><fare>kr 49.50</fare></log>')).toEqual({ fare: 49.5 });
});
