import type { Entity } from '../../../src/entity/model.ts';
import { entityLabel } from '../../../src/entity/names.ts';
import { checkOptions } from '../../../src/extraction/options.ts';
import { SpecError } from '../../../src/spec/errors.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { quote } from '../../../src/text/quote.ts';
import { gapReporter } from '../gaps.ts';
import { type EntitySource, entitiesOf, outermost } from '../sources.ts';
import { extendedTypes } from './extended-types.ts';
import { byNamespace, rootElement, writeSchema } from './schema-document.ts';
import { TypeWriter, typeNames } from './type-writer.ts';

/** One self-contained XML Schema. Of several entities, those that no other embeds are its roots. */
export function toXsd(source: EntitySource, options: WarningOptions = {}): string {
  checkOptions(options, { onWarning: 'function' }, 'toXsd');
  const roots = outermost(entitiesOf(source));
  assertCompatible(roots);
  const namespace = roots[0]?.xmlNamespace;
  const names = typeNames();
  const writer = new TypeWriter({
    names,
    report: gapReporter('XSD', options),
    refer: (entity) =>
      (entity.xmlNamespace ?? namespace) === namespace ? names(entity) : undefined,
  });
  const elements = roots.map((root) => rootElement(root, names));
  const entities = [...(byNamespace(roots).get(namespace) ?? [])];
  const types = entities.flatMap((entity) => writer.define(entity));
  return writeSchema(namespace, [...elements, ...types, ...extendedTypes(writer.used)]);
}

function assertCompatible(roots: readonly Entity[]): void {
  for (const [index, root] of roots.entries()) {
    const rival = roots
      .slice(0, index)
      .find((other) => other.xmlNamespace !== root.xmlNamespace || other.xmlName === root.xmlName);
    if (rival === undefined) continue;
    const cause =
      rival.xmlNamespace === root.xmlNamespace
        ? `are both <${root.xmlName}>`
        : 'are in different namespaces';
    const message =
      `${quote(entityLabel(rival))} and ${quote(entityLabel(root))} ${cause}, so one XSD cannot hold both. ` +
      'Choose one (--entity NAME), or write a file for each (--out DIR).';
    throw new SpecError({ ...root.place, code: 'conflict', message });
  }
}
