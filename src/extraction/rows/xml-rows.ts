import { quote } from '../../text/quote.ts';
import { readXml, type XmlInput } from '../../xml/read-xml.ts';
import type { XmlDocument, XmlElement } from '../../xml/tree.ts';
import { PLAIN_FOCUS } from '../../xml/xpath/compile-xpath.ts';
import type { DeadEnd } from '../../xml/xpath/dead-end.ts';
import type { ResolvedOptions } from '../options.ts';
import { cannotStream, type Obstacle, RecordCutter, withObstacle } from '../streaming.ts';
import { RowCollector, type TextSink } from './row-collector.ts';
import type { Row, RowSchema } from './row-schema.ts';
import { type CompiledField, type CompiledGroup, compiledPaths } from './xml-paths.ts';
import { testsAncestor } from './xml-plan.ts';
import { RowWalker } from './xml-walker.ts';

/** The rows of a whole XML document. Where it can, it holds only one record's nodes at a time. */
export function extractXmlRows(
  schema: RowSchema,
  input: XmlInput,
  options: ResolvedOptions,
): Row[] {
  const collector = new RowCollector(schema, options);
  const { root, plan } = compiledPaths(schema);
  const reader = new RecordReader(root, new RowWalker(collector, options));
  // Only the whole document shows which names stand where a record was expected.
  const whole = 'reason' in plan || options.explain !== undefined;
  try {
    reader.finish(readXml(input, options, whole ? undefined : reader.cutter(plan.record)));
  } catch (error) {
    throw withObstacle(error, 'reason' in plan ? plan : reader.obstacle);
  }
  return collector.finish();
}

/** What takes the text of an XML stream and adds its rows to `collector`. */
export function xmlSink(
  schema: RowSchema,
  collector: RowCollector,
  options: ResolvedOptions,
): TextSink {
  const { root, plan } = compiledPaths(schema);
  if ('reason' in plan) throw cannotStream(plan);
  const reader = new RecordReader(root, new RowWalker(collector, options));
  const parser = reader.cutter(plan.record).parser(options);
  return {
    write: (text) => {
      try {
        parser.write(text);
      } catch (error) {
        throw withObstacle(error, reader.obstacle);
      }
    },
    end: () => reader.finish(parser.end()),
  };
}

/** Makes rows record by record, from the moment that the fields outside the records are known. */
class RecordReader {
  /** Why records are being held. */
  obstacle: Obstacle | undefined;
  readonly #root: CompiledGroup;
  readonly #walker: RowWalker;
  #settled = false;
  #held = 0;
  #matched = false;
  #firstMiss: DeadEnd | undefined;

  constructor(root: CompiledGroup, walker: RowWalker) {
    this.#root = root;
    this.#walker = walker;
  }

  cutter(name: string): RecordCutter {
    const forgetting = this.#root.fields.length === 0;
    return new RecordCutter(name, forgetting, (document, record) => this.#take(document, record));
  }

  finish(document: XmlDocument): void {
    const { fields, nodes } = this.#root;
    if (!this.#settled) {
      this.#walker.readFields(fields, document);
      this.#walker.addRows(nodes, document);
    } else if (!this.#matched && nodes[0] !== undefined) {
      this.#walker.addUnmatched(nodes[0], document, this.#firstMiss);
    }
  }

  #take(document: XmlDocument, record: XmlElement): boolean {
    const [node] = this.#root.nodes;
    this.#settled ||= this.#settle(document, record);
    if (!this.#settled || node === undefined) return false;
    if (this.#walker.addMatches(node, document)) this.#matched = true;
    else this.#firstMiss ??= node.deadEnd(document, PLAIN_FOCUS);
    return true;
  }

  #settle(document: XmlDocument, record: XmlElement): boolean {
    // Each try searches all that is held, so it is made only when that has doubled.
    if (!Number.isInteger(Math.log2(++this.#held))) return false;
    const { fields } = this.#root;
    const open = fields.find((field) => !isFinal(field, document, record));
    this.obstacle = open && {
      reason: `field ${quote(open.field.name)} is not found before the <${record.name.qualified}> elements, which are held until it is`,
      place: open.path.place,
    };
    if (open !== undefined) return false;
    this.#walker.readFields(fields, document);
    this.#walker.pin(fields);
    return true;
  }
}

/** Whether the rest of the document can no longer change a field's text. */
function isFinal(field: CompiledField, document: XmlDocument, record: XmlElement): boolean {
  const found = field.evaluate(document, PLAIN_FOCUS);
  const first = typeof found === 'object' ? found[0] : undefined;
  if (first === undefined || testsAncestor(field.path.expression, record)) return false;
  return !('end' in first) || first.end !== -1;
}
