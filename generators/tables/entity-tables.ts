import pluralize from 'pluralize';
import { embeddedEntities, identifierOf } from '../../src/entity/graph.ts';
import type { Entity, Field, ScalarField } from '../../src/entity/model.ts';
import { snakeName } from '../../src/entity/names.ts';
import { SCALAR_TYPES } from '../../src/entity/scalar-types.ts';
import { inverseOf, type Link, linkEntities, parallelLinks } from './links.ts';
import {
  type Children,
  type Column,
  madeUpField,
  type ReferringColumn,
  type Table,
} from './table.ts';

/** The tables of some entities and of all that they lead to. */
export function entityTables(roots: readonly Entity[]): readonly Table[] {
  const { entities, links } = linkEntities(roots);
  return entities.flatMap((entity) => [
    recordTable(entity, links),
    ...entity.fields.flatMap((field) => {
      const link = links.find((candidate) => candidate.field === field);
      if (link !== undefined) return link.kind === 'to-many' ? joinTable(link, links) : [];
      return field.kind === 'scalar' && field.list !== undefined ? listTable(entity, field) : [];
    }),
  ]);
}

const tableName = ({ table, name }: Entity): string => table ?? pluralize(snakeName(name));

const idName = (...names: string[]): string => `${names.map(snakeName).join('_')}_id`;

function columnName({ kind, name, association }: Field): string {
  return kind === 'scalar' && association === undefined ? snakeName(name) : idName(name);
}

function childrenOf({ list, required }: Field): Children {
  return { min: 1, max: 1, ...list, required };
}

/** The identifier, or else a number of ours. */
function keyOf(entity: Entity): Column {
  const identifier = identifierOf(entity);
  const taken = entity.fields.some((field) => columnName(field) === 'id');
  const field =
    identifier ?? madeUpField(taken ? 'row_id' : 'id', SCALAR_TYPES.Integer, entity.place);
  return { name: columnName(field), field, required: true, unique: true, surrogate: !identifier };
}

/** A column that holds keys of `parent`, and so has their type. */
function referenceTo(
  parent: Entity,
  name: string,
  required: boolean,
  children?: Children,
): ReferringColumn {
  const chain = new Set([parent]);
  let { field } = keyOf(parent);
  for (const entity of chain) {
    ({ field } = keyOf(entity));
    if (field.association?.entity !== undefined) chain.add(field.association.entity);
  }
  return {
    name,
    field: madeUpField(name, field.type, field.place, field.restrictions.maxLength),
    required,
    unique: false,
    reference: { table: tableName(parent), column: keyOf(parent).name, children },
  };
}

function recordTable(entity: Entity, links: readonly Link[]): Table {
  const key = keyOf(entity);
  const declared = entity.fields.flatMap((field): Column[] => {
    const link = links.find((candidate) => candidate.field === field);
    const { required, unique } = field === key.field ? key : field;
    if (link?.kind === 'to-one') {
      const inverse = inverseOf(link, links)?.field;
      const column = referenceTo(
        link.to,
        columnName(field),
        required,
        inverse && childrenOf(inverse),
      );
      return [{ ...column, unique: unique || (inverse !== undefined && !inverse.list) }];
    }
    if (field.kind !== 'scalar' || field.list !== undefined) return [];
    return [{ name: columnName(field), field, required, unique }];
  });
  const columns = identifierOf(entity) === undefined ? [key, ...declared] : declared;
  for (const link of links) {
    if (link.to !== entity || link.kind !== 'owns' || inverseOf(link, links)) continue;
    columns.push(ownerColumn(link, links, columns));
  }
  return {
    name: tableName(entity),
    subject: entity.name,
    kind: 'records',
    columns,
    primaryKey: [key.name],
    unstored: entity.fields.filter((field) => field.kind === 'opaque'),
    place: entity.place,
  };
}

/** The column that an owned entity needs, where it does not declare its owner itself. */
function ownerColumn(link: Link, links: readonly Link[], others: readonly Column[]): Column {
  const { from, to, field } = link;
  const plain = idName(from === to ? 'parent' : from.name);
  const ambiguous =
    parallelLinks(link, links).length > 1 || others.some(({ name }) => name === plain);
  const places = links.filter((other) => other.to === to && other.field.kind === 'embedded');
  const required = places.length === 1 && !embeddedEntities(to).includes(from);
  const name = ambiguous ? idName(from.name, field.name) : plain;
  const column = referenceTo(from, name, required, childrenOf(field));
  return { ...column, unique: !field.list, reference: { ...column.reference, implied: true } };
}

function listTable(entity: Entity, field: ScalarField): Table {
  const { place, unique, association } = field;
  const owner = referenceTo(entity, idName(entity.name), true, childrenOf(field));
  const position = madeUpField('position', SCALAR_TYPES.Integer, place);
  const item = association === undefined ? 'value' : idName(association.entityName);
  return {
    name: `${snakeName(entity.name)}_${snakeName(field.name)}`,
    subject: entity.name,
    kind: 'list',
    columns: [
      owner,
      { name: position.name, field: position, required: true, unique: false },
      { name: item === owner.name ? 'value' : item, field, required: true, unique },
    ],
    primaryKey: [owner.name, position.name],
    place,
  };
}

/** Nothing, where the link's inverse makes the table. */
function joinTable(link: Link, links: readonly Link[]): Table[] {
  const { from, to, field } = link;
  const inverse = inverseOf(link, links);
  if (inverse?.kind === 'to-many' && tableName(to) < tableName(from)) return [];
  const rivals = links.filter(
    (other) =>
      other.kind === 'to-many' && other.from === to && other.to === from && other !== inverse,
  );
  const alone = from !== to && rivals.length === 0 && parallelLinks(link, links).length === 1;
  const left = referenceTo(from, idName(from.name), true, childrenOf(field));
  const rightName = idName(from === to ? pluralize.singular(field.name) : to.name);
  const right = referenceTo(
    to,
    rightName === left.name ? `other_${rightName}` : rightName,
    true,
    inverse && childrenOf(inverse.field),
  );
  const names = alone
    ? [tableName(from), tableName(to)].sort()
    : [snakeName(from.name), snakeName(field.name)];
  return [
    {
      name: names.join('_'),
      subject: from.name,
      kind: 'pairs',
      columns: [left, { ...right, unique: field.unique }],
      primaryKey: [left.name, right.name],
      place: field.place,
    },
  ];
}
