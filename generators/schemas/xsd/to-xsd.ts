import type { Entity } from '../../../src/entity/model.ts';
import { entityLabel } from '../../../src/entity/names.ts';
import { scopeOf } from '../../../src/entity/namespaces.ts';
import { SpecError } from '../../../src/spec/errors.ts';
import { checkOptions, WARNING_OPTIONS } from '../../../src/spec/options.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { quote } from '../../../src/text/quote.ts';
import { gapReporter } from '../gaps.ts';
import { type EntitySource, entitiesOf, outermost } from '../sources.ts';
import { extendedTypes } from './extended-types.ts';
import { partsByNamespace } from './parts.ts';
import { rootElement, writeSchema } from './schema-document.ts';
import { TypeWriter, typeNames } from './type-writer.ts';

/** One self-contained XML Schema. Of several entities, those that no other embeds are its roots. */
export function toXsd(source: EntitySource, options: WarningOptions = {}): string {
  checkOptions(options, WARNING_OPTIONS, 'toXsd');
  const roots = outermost(entitiesOf(source));
  assertCompatible(roots);
  const namespace = roots[0]?.xmlNamespace ?? '';
  const names = typeNames();
  const writer = new TypeWriter({ names, report: gapReporter('XSD', options), target: namespace });
  const elements = roots.map((root) => rootElement(root, names));
  const parts = partsByNamespace(roots).get(namespace)?.types ?? [];
  const types = parts.flatMap(({ entity, scope }) => writer.define(entity, scope));
  return writeSchema(namespace, [...elements, ...types, ...extendedTypes(writer.used)]);
}

function assertCompatible(roots: readonly Entity[]): void {
  for (const [index, root] of roots.entries()) {
    const rival = roots
      .slice(0, index)
      .find((other) => scopeOf(other) !== scopeOf(root) || other.xmlName === root.xmlName);
    if (rival === undefined) continue;
    const cause =
      scopeOf(rival) === scopeOf(root)
        ? `are both <${root.xmlName}>`
        : 'are in different namespaces';
    const message =
      `${quote(entityLabel(rival))} and ${quote(entityLabel(root))} ${cause}, so one XSD cannot hold both. ` +
      'Choose one (--entity NAME), or write a file for each (--out DIR).';
    throw new SpecError({ ...root.place, code: 'conflict', message });
  }
}
