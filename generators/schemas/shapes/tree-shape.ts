import { isEmpty } from '../../../src/extraction/tree/formatter.ts';
import type {
  BlockRule,
  Rule,
  TreeSchema,
  ValueRule,
} from '../../../src/extraction/tree/tree-schema.ts';
import { formattedShape, leaves, present } from './formatted-shape.ts';
import { pathShape } from './path-shape.ts';
import { NULL, type Shape, shapeOfConstant, union, type Variant } from './shape.ts';

/** What a tree schema extracts from any document. */
export function treeShape({ root }: TreeSchema): Variant {
  // Where the root's `keep_if` fails, the result is an empty object.
  return blockShape(root, true, root.keepIf === undefined);
}

/** `top`: the context is the document. */
function ruleShape(rule: Rule, top: boolean): Shape {
  switch (rule.kind) {
    case 'value':
      return formattedShape(readShape(rule, top), rule);
    case 'tuple': {
      const item = union([...rule.members.flatMap((member) => ruleShape(member, top)), NULL]);
      return formattedShape([{ kind: 'list', item }], rule);
    }
    case 'fixed':
      return [shapeOfConstant(rule.value)];
    case 'list':
      return flatList(rule.members.flatMap((member) => ruleShape(member, top)));
    case 'block':
      return [blockShape(rule, top, true)];
    case 'array':
      return flatList(ruleShape(rule.item, false));
    case 'within':
    case 'parent':
      return ruleShape(rule.rule, false);
    case 'unescape':
      return ruleShape(rule.rule, top);
  }
}

function readShape({ path, attr }: ValueRule, top: boolean): Shape {
  if (path !== undefined && attr === undefined) return pathShape(path, top);
  if (typeof attr === 'string') return [{ kind: 'text' }];
  return [{ kind: 'list', item: [{ kind: 'text' }, NULL] }];
}

function flatList(members: Shape): Shape {
  return [{ kind: 'list', item: union(present(leaves(members))) }];
}

function blockShape({ fields }: BlockRule, top: boolean, whole: boolean): Variant {
  const members = fields.map(({ name, rule, firstOnly }) => ({
    key: name,
    required: whole && !firstOnly && alwaysGives(rule),
    shape: ruleShape(rule, top),
  }));
  return { kind: 'object', members };
}

// Whatever is read from the document is left out where it is blank.
function alwaysGives(rule: Rule): boolean {
  if (rule.kind === 'fixed') return !isEmpty(rule.value);
  return 'mapper' in rule && (rule.mapper?.default ?? undefined) !== undefined;
}
