import { parseEntities } from 'specimen-kit';
import { expect, test } from 'vitest';
import { tablesOf } from '../../generators/tables/tables-of.ts';
import { thrownBy } from '../support/thrown.ts';

const entity = (related = {}, Fields = {}) => ({
  Fields: { Name: {}, ...Fields },
  'Related Entities': related,
});

/** Each table as its references: `*` is NOT NULL, `!` is UNIQUE. */
function references(Post, Tag = entity()) {
  return tablesOf(parseEntities({ Post }, { Tag })).flatMap(({ name: table, columns }) =>
    columns
      .filter(({ reference }) => reference)
      .map(
        ({ name, required, unique, reference }) =>
          `${table}.${name}${required ? '*' : ''}${unique ? '!' : ''} > ${reference.table}.${reference.column}`,
      ),
  );
}

const JOINED = ['posts_tags.post_id* > posts.id', 'posts_tags.tag_id* > tags.id'];

test.each([
  ['Belongs To', [entity({ 'Belongs To': { Tag: {} } })], ['posts.tag_id > tags.id']],
  ['an embedded field', [entity({}, { 'Main*': { Type: 'Tag' } })], ['posts.main_id* > tags.id']],
  ['Has One', [entity({ 'Has One': { Tag: {} } })], ['tags.post_id*! > posts.id']],
  ['Has Many', [entity({ 'Has Many': { Tags: {} } })], ['tags.post_id* > posts.id']],
  [
    'Has Many of its own kind',
    [entity({ 'Has Many': { Replies: { Type: 'Post' } } })],
    ['posts.parent_id > posts.id'],
  ],
  [
    'two Has Many of one kind',
    [entity({ 'Has Many': { New: { Type: 'Tag' }, Old: { Type: 'Tag' } } })],
    ['tags.post_new_id > posts.id', 'tags.post_old_id > posts.id'],
  ],
  [
    'Has Many with its Belongs To',
    [
      entity({ 'Has Many': { Tags: {} } }),
      entity({ 'Belongs To': { 'Owner*': { Type: 'Post' } } }),
    ],
    ['tags.owner_id* > posts.id'],
  ],
  ['many to many', [entity({ 'Has and Belongs To Many': { Tags: {} } })], JOINED],
  [
    'many to many from both ends',
    [
      entity({ 'Has and Belongs To Many': { Tags: {} } }),
      entity({ 'Has and Belongs To Many': { Posts: {} } }),
    ],
    JOINED,
  ],
  [
    'Has Many with its Belongs To Many',
    [entity({ 'Belongs To Many': { Tags: {} } }), entity({ 'Has Many': { Posts: {} } })],
    JOINED,
  ],
  [
    'a Multiple field',
    [entity({}, { Slug: { Identifier: true }, Links: { Multiple: true } })],
    ['post_links.post_id* > posts.slug'],
  ],
  [
    'Has One beside a many-to-many',
    [entity({ 'Belongs To Many': { Tags: {} } }), entity({ 'Has One': { Post: {} } })],
    ['posts.tag_id*! > tags.id', ...JOINED],
  ],
  ['an entity that is not there', [entity({ 'Belongs To': { Warehouse: {} } })], []],
])('lowers %s', (_, specs, expected) => {
  expect(references(...specs)).toEqual(expected);
});

test('refuses two presenters of one entity', () => {
  const post = { Post: { Fields: { Name: {} } } };
  const catalog = parseEntities(post, { presenters: { short: post } });
  expect(thrownBy(() => tablesOf([catalog.get('Post'), catalog.get('Post', 'short')])).code).toBe(
    'conflict',
  );
});
