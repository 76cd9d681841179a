import { extract, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';

// What Eatr's manual shows and states, on a document of our own.
const album = `<album xmlns:m="urn:music">
  <band><name>The Terns</name></band>
  <releasedAt>2019-06-07T9:30:00Z</releasedAt>
  <live>no</live>
  <score>7.4</score>
  <m:discs>2</m:discs>
  <notes>Recorded over one winter in a boathouse.</notes>
  <tracks><track><title>Ebb</title></track><track><title>Flood</title></track></tracks>
</album>`;

it('repeats an outer field on the row of each node', () => {
  const schema = parseSchema(`
name: tracks
fields:
  - { name: band, xpath: //band/name, type: string }
  - node: tracks
    xpath: //tracks/track
    children:
      - { name: title, xpath: ./title, type: string }
`);
  expect(extract(schema, album)).toEqual([
    { band: 'The Terns', title: 'Ebb' },
    { band: 'The Terns', title: 'Flood' },
  ]);
});

it('fills a row of every type, before and after its transformation', () => {
  const schema = parseSchema(`
name: album
table_name: albums
remove_namespaces: true
fields:
  - { name: label_id, type: integer, required: false, belongs_to_one: labels.id }
  - { name: discs, xpath: //discs, type: integer }
  - { name: live, xpath: //live, type: boolean }
  - { name: released_at, xpath: //releasedAt, type: timestamp }
  - { name: released_id, type: integer }
  - { name: score, xpath: //score, type: float }
  - { name: barcode, xpath: //barcode, required: false }
  - { name: notes, xpath: //notes, max_length: 14 }
  - { name: initial, xpath: //band/name, length: 1 }
  - { name: edition, xpath: //discs, value: 3, type: integer }
transformations:
  - class: Eatr::Transformation::AddDateId
    args: { source: released_at, destination: released_id }
`);
  const row = {
    label_id: null,
    discs: 2,
    live: false,
    released_at: new Date('2019-06-07T09:30Z'),
    released_id: null,
    score: 7.4,
    barcode: null,
    notes: 'Recorded over ',
    initial: 'T',
    edition: 3,
  };
  expect(extract(schema, album, { transform: false })).toEqual([row]);
  expect(extract(schema, album)).toEqual([{ ...row, released_id: 20190607 }]);
});

it('requires a field, and keeps namespaces, unless told otherwise', () => {
  const schema = parseSchema('fields: [{ name: discs, xpath: //discs }]');
  expect(thrownBy(() => extract(schema, album))).toMatchObject({
    code: 'missing-value',
    field: 'discs',
  });
});

it('takes a node without a name', () => {
  const schema = parseSchema(
    'fields: [{ xpath: //track, children: [{ name: title, xpath: title }] }]',
  );
  expect(extract(schema, album)).toEqual([{ title: 'Ebb' }, { title: 'Flood' }]);
});

it('reads one schema from CSV by its headers and from XML by its paths', () => {
  const schema = parseSchema(`
fields:
  - { name: band, csv_header: Band, xpath: //band }
  - { name: day, csv_header: Day, xpath: //day, type: timestamp, strptime: "%m/%d/%Y" }
`);
  const rows = [{ band: 'The Terns', day: new Date('2019-06-07') }];
  expect(extract(schema, 'Band,Day\nThe Terns,6/7/2019')).toEqual(rows);
  expect(extract(schema, '<a><band>The Terns</band><day>6/7/2019</day></a>')).toEqual(rows);
});
