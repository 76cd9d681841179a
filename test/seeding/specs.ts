import { loadEntities, parseEntities, parseSchema } from 'specimen-kit';

/** A self-reference, owned children, a text key and a many-to-many. */
export const shop = loadEntities(new URL('../../examples/seed-database/entities', import.meta.url));

/** Two tables that refer to each other. `mark` is `*` where both references are required. */
export const mutual = (mark) =>
  parseEntities(
    {
      Team: {
        Fields: { 'Name*': {} },
        'Related Entities': { 'Belongs To': { [`Captain${mark}`]: { Type: 'Player' } } },
      },
    },
    {
      Player: {
        Fields: { 'ID*': { Type: 'UUID' } },
        'Related Entities': { 'Belongs To': { 'Team*': {} } },
      },
    },
  );

/** One table `notes` with an id and these fields. */
export const notes = (Fields = { 'Body*': {} }) => parseEntities({ Note: { Fields } });

/** Row schemas with `has_many`, `belongs_to_one`, a constant and a date id. */
export const library = [
  parseSchema(`
name: book
table_name: books
fields:
  - { name: id, xpath: //id, type: integer, has_many: [chapters.book_id] }
  - { name: shelf_code, xpath: //shelf, required: false, belongs_to_one: shelves.code }
  - { name: summary, xpath: //summary, max_length: 15 }
  - { name: rating, xpath: //rating, type: float }
  - { name: for_sale, xpath: //forSale, type: boolean }
  - { name: published_at, xpath: //publishedAt, type: timestamp }
  - { name: published_id, type: integer }
  - { name: age, value: 12, type: integer }
transformations:
  - class: Eatr::Transformation::AddDateId
    args: { source: published_at, destination: published_id }`),
  parseSchema(`
name: chapter
table_name: chapters
fields:
  - { name: book_id, xpath: //book/id, type: integer }
  - node: chapters
    xpath: //chapter
    children: [{ name: title, xpath: ./title }]`),
  parseSchema({
    name: 'shelf',
    table_name: 'shelves',
    fields: [{ name: 'code', csv_header: 'code', length: 4 }],
  }),
];
