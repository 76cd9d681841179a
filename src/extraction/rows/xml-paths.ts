import { compileSelection, compileXPath } from '../../xml/xpath/compile-xpath.ts';
import { compileDeadEnd, type DeadEnd } from '../../xml/xpath/dead-end.ts';
import type { Namespaces } from '../../xml/xpath/node-test.ts';
import type { Nodes } from '../../xml/xpath/nodes.ts';
import type { Evaluate } from '../../xml/xpath/values.ts';
import type { StreamPlan } from '../streaming.ts';
import {
  everyField,
  type RowField,
  type RowGroup,
  type RowPath,
  type RowSchema,
} from './row-schema.ts';
import { pathOf, planRows } from './xml-plan.ts';

interface CompiledPath {
  readonly path: RowPath;
  readonly deadEnd: Evaluate<DeadEnd | undefined>;
}

export interface CompiledField extends CompiledPath {
  readonly field: RowField;
  readonly evaluate: Evaluate;
}

export interface CompiledNode extends CompiledPath, CompiledGroup {
  readonly select: Evaluate<Nodes>;
  /** Its fields at every level, also those that have no path. */
  readonly everyField: readonly RowField[];
}

/** The paths of a group as functions. `fields` has those that are read from the document. */
export interface CompiledGroup {
  readonly fields: readonly CompiledField[];
  readonly nodes: readonly CompiledNode[];
}

interface CompiledSchema {
  readonly root: CompiledGroup;
  readonly plan: StreamPlan;
}

const compiledSchemas = new WeakMap<RowSchema, CompiledSchema>();

/** The paths of a schema and how it streams, worked out once. */
export function compiledPaths(schema: RowSchema): CompiledSchema {
  const known = compiledSchemas.get(schema);
  if (known !== undefined) return known;
  const namespaces = schema.removeNamespaces ? 'removed' : schema.namespaces;
  const compiled = { root: compileGroup(schema.root, namespaces), plan: planRows(schema) };
  compiledSchemas.set(schema, compiled);
  return compiled;
}

function compileGroup(group: RowGroup, namespaces: Namespaces): CompiledGroup {
  const compile = (path: RowPath): CompiledPath => ({
    path,
    deadEnd: compileDeadEnd(path.expression, namespaces),
  });
  return {
    fields: group.fields.flatMap((field) => {
      const path = pathOf(field);
      if (path === undefined) return [];
      return { ...compile(path), field, evaluate: compileXPath(path.expression, namespaces) };
    }),
    nodes: group.nodes.map((node) => ({
      ...compile(node.xpath),
      ...compileGroup(node, namespaces),
      select: compileSelection(node.xpath.expression, namespaces),
      everyField: everyField(node),
    })),
  };
}
