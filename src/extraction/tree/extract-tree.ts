import { setOwn } from '../../text/own-key.ts';
import { readXml, type XmlInput } from '../../xml/read-xml.ts';
import type { ResolvedOptions } from '../options.ts';
import { cannotStream, RecordCutter, type StreamPlan, withObstacle } from '../streaming.ts';
import {
  compileArray,
  compileBlock,
  type Gather,
  type Gathering,
  startGathering,
} from './compile-rule.ts';
import { Projection } from './projection.ts';
import { Run } from './run.ts';
import { planTree, soleArray } from './stream-plan.ts';
import type { Tree, TreeSchema } from './tree-schema.ts';

interface Compiled {
  readonly plan: StreamPlan;
  readonly projection: Projection;
  readonly whole: ReturnType<typeof compileBlock>;
  readonly array: { readonly name: string; readonly gather: Gather } | undefined;
}

const compiledSchemas = new WeakMap<TreeSchema, Compiled>();

function compiled(schema: TreeSchema): Compiled {
  const known = compiledSchemas.get(schema);
  if (known !== undefined) return known;
  const setting = { top: true, dropZeros: schema.dropZeros, field: '' };
  const sole = soleArray(schema);
  const made = {
    plan: planTree(schema),
    projection: new Projection(schema),
    whole: compileBlock(schema.root, setting),
    array: sole && { ...sole, gather: compileArray(sole.rule, { ...setting, field: sole.name }) },
  };
  compiledSchemas.set(schema, made);
  return made;
}

/** Extracts from a whole document. Where it can, it holds only one record's nodes at a time. */
export function extractTree(schema: TreeSchema, input: XmlInput, options: ResolvedOptions): Tree {
  const { plan, projection, whole, array } = compiled(schema);
  const run = new Run(options.limits, options.onWarning, options.explain);
  // Only the whole document shows which names stand where a record was expected.
  if ('reason' in plan || array === undefined || options.explain !== undefined) {
    const watcher = options.explain === undefined ? projection.watcher() : undefined;
    try {
      return whole(readXml(input, options, watcher), run) ?? {};
    } catch (error) {
      throw withObstacle(error, 'reason' in plan ? plan : undefined);
    }
  }
  const gathering = startGathering();
  readXml(input, options, cutter(plan.record, array.gather, run, gathering));
  const tree: Tree = {};
  if (gathering.items.length > 0) setOwn<unknown>(tree, array.name, gathering.items);
  return tree;
}

/** The items of a schema's one array, in batches as the text comes in. */
export async function* streamTree(
  schema: TreeSchema,
  pieces: AsyncIterable<string>,
  options: ResolvedOptions,
): AsyncGenerator<unknown[]> {
  const { plan, array } = compiled(schema);
  if ('reason' in plan) throw cannotStream(plan);
  if (array === undefined) return;
  const run = new Run(options.limits, options.onWarning, options.explain);
  run.trail?.push(array.name);
  const gathering = startGathering();
  const parser = cutter(plan.record, array.gather, run, gathering).parser(options);
  const take = (): unknown[] => {
    const items = gathering.items.splice(0);
    gathering.taken += items.length;
    run.items = 0;
    return items;
  };
  try {
    for await (const piece of pieces) {
      parser.write(piece);
      if (gathering.items.length > 0) yield take();
    }
    parser.end();
  } catch (error) {
    // The items before an error come out wherever the chunks were cut.
    yield take();
    throw error;
  }
  yield take();
}

function cutter(record: string, gather: Gather, run: Run, into: Gathering): RecordCutter {
  return new RecordCutter(record, true, (document) => {
    gather(document, run, into);
    return true;
  });
}
