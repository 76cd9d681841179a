import { embeddedEntities } from '../../../src/entity/graph.ts';
import type { Entity } from '../../../src/entity/model.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { type Files, fileNames } from '../file-names.ts';
import { gapReporter } from '../gaps.ts';
import { withEmbedded } from '../sources.ts';
import { uniqueNames } from '../unique-names.ts';
import { extendedTypes, SPECTIFLY_TYPES } from './extended-types.ts';
import { byNamespace, rootElement, writeSchema } from './schema-document.ts';
import { type TypeContext, TypeWriter, typeNames } from './type-writer.ts';
import { xs } from './xs.ts';

/** What the files of one folder share. */
interface Folder extends Omit<TypeContext, 'refer'> {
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
  return files.set(`${EXTENDED}.xsd`, writeSchema(undefined, extendedTypes(folder.extended)));
}

/** An include cannot lead into another namespace, nor bring in a second root of the same name. */
function canInclude(root: Entity): boolean {
  const all = embeddedEntities(root);
  const staysInNamespace = (entity: Entity): boolean =>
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
  const writer = new TypeWriter({ ...folder, refer: folder.names });
  const types = writer.define(entity);
  for (const name of writer.used) folder.extended.add(name);
  const includes = [
    ...childrenOf(entity).flatMap((child) => (child === entity ? [] : folder.stem(child))),
    ...(extendedTypes(writer.used).length > 0 ? [EXTENDED] : []),
  ].map((stem) => xs('include', { schemaLocation: encodeURI(`${stem}.xsd`) }));
  const content = [...includes, rootElement(entity, folder.names), ...types];
  return [`${folder.stem(entity)}.xsd`, writeSchema(entity.xmlNamespace, content)];
}

/** A file for each namespace below the root, since validators import a namespace only once. */
function importingFiles(root: Entity, folder: Folder): [string, string][] {
  const prefixOf = uniqueNames<string | undefined>(() => 'ns');
  const fileOf = (namespace: string | undefined): string =>
    `${folder.stem(root)}${namespace === root.xmlNamespace ? '' : `.${prefixOf(namespace)}`}.xsd`;
  return [...byNamespace([root])].map(([own, entities]) => {
    const imported = new Set<string>();
    const refer = (entity: Entity): string => {
      const { xmlNamespace: namespace } = entity;
      if (namespace === undefined || namespace === own) return folder.names(entity);
      imported.add(namespace);
      return `${prefixOf(namespace)}:${folder.names(entity)}`;
    };
    const writer = new TypeWriter({ ...folder, refer });
    const types = [...entities].flatMap((entity) => writer.define(entity));
    const content = [
      ...[...imported].map((namespace) =>
        xs('import', { namespace, schemaLocation: encodeURI(fileOf(namespace)) }),
      ),
      ...(own === root.xmlNamespace ? [rootElement(root, folder.names)] : []),
      ...types,
      ...extendedTypes(writer.used),
    ];
    const prefixes = [...imported].map((namespace) => [`xmlns:${prefixOf(namespace)}`, namespace]);
    return [fileOf(own), writeSchema(own, content, Object.fromEntries(prefixes))];
  });
}
