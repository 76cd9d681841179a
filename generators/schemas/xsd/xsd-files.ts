import { embeddedEntities } from '../../../src/entity/graph.ts';
import type { Entity } from '../../../src/entity/model.ts';
import { scopeOf } from '../../../src/entity/namespaces.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { XML_NAMESPACE } from '../../../src/xml/tree.ts';
import { type Files, fileNames } from '../file-names.ts';
import { gapReporter } from '../gaps.ts';
import { withEmbedded } from '../sources.ts';
import { uniqueNames } from '../unique-names.ts';
import { extendedTypes, SPECTIFLY_TYPES } from './extended-types.ts';
import { partsByNamespace } from './parts.ts';
import { rootElement, writeSchema } from './schema-document.ts';
import { type TypeContext, TypeWriter, typeNames } from './type-writer.ts';
import { xs } from './xs.ts';

/** What the files of one folder share. */
interface Folder extends Pick<TypeContext, 'names' | 'report'> {
  readonly stem: (entity: Entity) => string;
  /** The simple types that files expect to find in `extended.xsd`. */
  readonly extended: Set<string>;
}

const EXTENDED = 'extended';

/** One folder of Spectifly's layout: a file for each entity and all they embed, and `extended.xsd`. */
export function toXsdFiles(entities: readonly Entity[], options: WarningOptions): Files {
  const folder: Folder = {
    names: typeNames(),
    report: gapReporter('XSD', options),
    stem: fileNames([EXTENDED]),
    extended: new Set(SPECTIFLY_TYPES),
  };
  const files = new Map(
    withEmbedded(entities).flatMap((entity) =>
      canInclude(entity) ? [includingFile(entity, folder)] : importingFiles(entity, folder),
    ),
  );
  return files.set(`${EXTENDED}.xsd`, writeSchema('', extendedTypes(folder.extended)));
}

/** An include cannot lead into another namespace, nor bring in a second root of the same name. */
function canInclude(root: Entity): boolean {
  const all = embeddedEntities(root);
  const staysInNamespace = (entity: Entity): boolean =>
    entity.fields.every(({ xml }) => xml.namespace === undefined) &&
    childrenOf(entity).every(({ xmlNamespace }) =>
      [undefined, entity.xmlNamespace].includes(xmlNamespace),
    );
  return (
    all.every(staysInNamespace) && new Set(all.map(({ xmlName }) => xmlName)).size === all.length
  );
}

function childrenOf({ fields }: Entity): Entity[] {
  return [...new Set(fields.flatMap((field) => (field.kind === 'embedded' ? field.entity : [])))];
}

function includingFile(entity: Entity, folder: Folder): [string, string] {
  const target = scopeOf(entity);
  const writer = new TypeWriter({ ...folder, target });
  const types = writer.define(entity, target);
  for (const name of writer.used) folder.extended.add(name);
  const includes = [
    ...childrenOf(entity).flatMap((child) => (child === entity ? [] : folder.stem(child))),
    ...(extendedTypes(writer.used).length > 0 ? [EXTENDED] : []),
  ].map((stem) => xs('include', { schemaLocation: encodeURI(`${stem}.xsd`) }));
  const content = [...includes, rootElement(entity, folder.names), ...types];
  return [`${folder.stem(entity)}.xsd`, writeSchema(target, content)];
}

/** A file for each namespace below the root, since validators import a namespace only once. */
function importingFiles(root: Entity, folder: Folder): [string, string][] {
  const prefixOf = uniqueNames((namespace: string) => (namespace === XML_NAMESPACE ? 'xml' : 'ns'));
  const fileOf = (namespace: string): string =>
    `${folder.stem(root)}${namespace === scopeOf(root) ? '' : `.${prefixOf(namespace)}`}.xsd`;
  return [...partsByNamespace([root])].map(([own, { types, groups }]) => {
    const imported = new Set<string>();
    const importName = (namespace: string, name: string): string => {
      imported.add(namespace);
      return `${prefixOf(namespace)}:${name}`;
    };
    const writer = new TypeWriter({ ...folder, target: own, importName });
    const definitions = [
      ...types.flatMap(({ entity, scope }) => writer.define(entity, scope)),
      ...[...groups].map((field) => writer.defineGroup(field)),
    ];
    const content = [
      ...[...imported].map((namespace) =>
        xs('import', { namespace, schemaLocation: encodeURI(fileOf(namespace)) }),
      ),
      ...(own === scopeOf(root) ? [rootElement(root, folder.names)] : []),
      ...definitions,
      ...extendedTypes(writer.used),
    ];
    const prefixes = [...imported].map((namespace) => [`xmlns:${prefixOf(namespace)}`, namespace]);
    return [fileOf(own), writeSchema(own, content, Object.fromEntries(prefixes))];
  });
}
