import { quote } from '../../text/quote.ts';
import { MOST_PIECES } from '../text-joiner.ts';
import {
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  type XmlAttribute,
  type XmlChild,
  type XmlDeclaration,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlParent,
  type XmlRemark,
} from '../tree.ts';
import { SHORTEST_VIEW } from './characters.ts';
import { inNamespace, intern } from './names.ts';
import type { SourceWindow } from './source-window.ts';

/** An attribute as it is written, which may be a namespace declaration. */
export interface WrittenAttribute {
  readonly name: XmlName;
  readonly value: string;
  readonly offset: number;
}

/**
 * What becomes of a closed element. `drop` forgets one without children, and the text before it;
 * `drop-all` forgets everything but the elements that are still open. The root always stays.
 */
export type Retention = 'keep' | 'drop' | 'drop-all';

/** Lets a document be handled a part at a time. */
export interface TreeWatcher {
  readonly opened: (element: XmlElement) => void;
  readonly closed: (element: XmlElement, document: XmlDocument) => Retention;
}

const FEW = 12;
const NONE: readonly never[] = [];

/** Builds a tree from tags and text: it resolves namespaces and keeps to the limits. */
export class TreeBuilder {
  readonly document: XmlDocument;
  /** The innermost node that is open. */
  current: XmlParent;
  /** Whether an element has been opened. */
  hasRoot = false;
  readonly #source: SourceWindow;
  readonly #lenient: boolean;
  readonly #watcher: TreeWatcher | undefined;
  readonly #scopes = new Map<string, string[]>();
  /** By depth, for each open element, the nodes held just after its start tag. */
  readonly #nodesAtOpen: number[] = [];
  /** Pieces that belong after the text that was stored last. */
  readonly #moreText: string[] = [];
  #last: XmlChild | undefined;
  #hasScopes = false;
  #depth = 0;
  #order = 0;
  #nodes = 0;

  constructor(source: SourceWindow, lenient: boolean, watcher?: TreeWatcher) {
    this.#source = source;
    this.#lenient = lenient;
    this.#watcher = watcher;
    this.current = this.document = {
      kind: 'document',
      parent: undefined,
      text: '',
      firstChild: undefined,
      order: 0,
      end: -1,
      locate: source.locate,
    };
  }

  open(name: XmlName, written: readonly WrittenAttribute[] | undefined, offset: number): void {
    const declarations = written?.some(isDeclaration) ? this.#declare(written) : NONE;
    const element: XmlElement = {
      kind: 'element',
      name: name.prefix === '' && !this.#hasScopes ? name : this.#resolve(name, offset),
      parent: this.current,
      previous: this.#last,
      next: undefined,
      firstChild: undefined,
      text: '',
      tail: '',
      offset,
      order: ++this.#order,
      end: -1,
      attributes: NONE,
      declarations,
    };
    if (written !== undefined) element.attributes = this.#attributes(element, written);
    this.#append(element, 1 + (written?.length ?? 0));
    this.#nodesAtOpen[this.#depth] = this.#nodes;
    if (++this.#depth > this.#source.limits.depth) throw this.#source.pastLimit('depth', offset);
    this.current = element;
    this.#last = undefined;
    this.hasRoot = true;
    this.#watcher?.opened(element);
  }

  /** Closes the current element. */
  close(element: XmlElement): void {
    if (this.#moreText.length > 0) this.#joinText();
    // The gap leaves room for the nodes that `unescape` may make of the text.
    element.end = this.#order += element.text.length + 1;
    if (element.declarations !== NONE) {
      for (const { prefix } of element.declarations) this.#scopes.get(prefix)?.pop();
    }
    this.#depth--;
    this.current = element.parent;
    this.#last = element;
    const retention = this.#watcher?.closed(element, this.document) ?? 'keep';
    if (retention === 'keep' || element.parent.kind === 'document') return;
    if (retention === 'drop') this.#forget(element);
    else this.#forgetClosed();
  }

  text(text: string): void {
    const last = this.#last;
    const { length } = last === undefined ? this.current.text : last.tail;
    const makesNoRope = length === 0 || length + text.length < SHORTEST_VIEW;
    if (!makesNoRope || this.#moreText.length > 0) {
      if (this.#moreText.push(text) === MOST_PIECES) this.#joinText();
    } else if (last === undefined) this.current.text += text;
    else last.tail += text;
  }

  remark(kind: XmlRemark['kind'], name: XmlName, text: string, offset: number): void {
    const order = ++this.#order;
    const links = { parent: this.current, previous: this.#last, next: undefined };
    this.#append(
      { kind, name, ...links, firstChild: undefined, text, tail: '', offset, order, end: order },
      1,
    );
  }

  finish(): XmlDocument {
    this.document.end = this.#order + 1;
    return this.document;
  }

  #joinText(): void {
    const more = this.#moreText.splice(0).join('');
    if (this.#last === undefined) this.current.text += more;
    else this.#last.tail += more;
  }

  #forget({ parent, previous, attributes }: XmlElement): void {
    if (previous === undefined) {
      parent.firstChild = undefined;
      parent.text = '';
    } else {
      previous.next = undefined;
      previous.tail = '';
    }
    this.#last = previous;
    this.#nodes -= 1 + attributes.length;
  }

  #forgetClosed(): void {
    let open: XmlElement | undefined;
    for (let node: XmlParent = this.current; node.kind === 'element'; node = node.parent) {
      node.firstChild = open;
      node.previous = undefined;
      node.text = '';
      open = node;
    }
    this.#last = undefined;
    this.#nodes = this.#nodesAtOpen[this.#depth - 1] ?? 0;
  }

  #append(child: XmlChild, nodes: number): void {
    if (this.#moreText.length > 0) this.#joinText();
    this.#nodes += nodes;
    if (this.#nodes > this.#source.limits.nodes)
      throw this.#source.pastLimit('nodes', child.offset);
    if (this.#last === undefined) this.current.firstChild = child;
    else this.#last.next = child;
    this.#last = child;
  }

  #declare(written: readonly WrittenAttribute[]): XmlDeclaration[] {
    return written.filter(isDeclaration).map(({ name, value, offset }) => {
      const prefix = name.prefix === '' ? '' : name.local;
      const reserved =
        prefix === 'xmlns' ||
        value === XMLNS_NAMESPACE ||
        (prefix === 'xml') !== (value === XML_NAMESPACE);
      if (!this.#lenient && (reserved || (prefix !== '' && value === ''))) {
        const message = `${name.qualified} cannot be declared as ${quote(value)}.`;
        throw this.#source.malformed(offset, message, name.qualified.length);
      }
      const uri = intern(value);
      this.#hasScopes = true;
      if (this.#scopes.get(prefix)?.push(uri) === undefined) this.#scopes.set(prefix, [uri]);
      return { prefix, uri };
    });
  }

  #resolve(name: XmlName, offset: number): XmlName {
    const { prefix } = name;
    const uri = prefix === 'xml' ? XML_NAMESPACE : this.#scopes.get(prefix)?.at(-1);
    if (uri !== undefined) return inNamespace(name, uri);
    if (prefix === '' || this.#lenient) return name;
    const message = `The prefix ${quote(prefix)} is not declared. Add xmlns:${prefix}="…" here or on an element above.`;
    throw this.#source.malformed(offset, message, name.qualified.length);
  }

  #attributes(parent: XmlElement, written: readonly WrittenAttribute[]): XmlAttribute[] {
    if (written.length > 1) this.#refuseRepeats(written);
    const plain = parent.declarations === NONE ? written : written.filter((a) => !isDeclaration(a));
    return plain.map(({ name, value, offset }) => ({
      kind: 'attribute',
      name: name.prefix === '' ? name : this.#resolve(name, offset),
      value,
      parent,
      offset,
      order: ++this.#order,
    }));
  }

  #refuseRepeats(written: readonly WrittenAttribute[]): void {
    if (written.length <= FEW && written.every(hasOwnLocalName)) return;
    const seen = new Set<string>();
    for (const { name, offset } of written) {
      const uri = name.prefix === '' ? undefined : this.#scopes.get(name.prefix)?.at(-1);
      const key = uri === undefined ? name.qualified : `${name.local} ${uri}`;
      if (seen.has(key)) {
        const message = `The attribute ${quote(name.qualified)} stands twice in this tag. Remove one.`;
        throw this.#source.malformed(offset, message, name.qualified.length);
      }
      seen.add(key);
    }
  }
}

function hasOwnLocalName(
  { name }: WrittenAttribute,
  index: number,
  all: readonly WrittenAttribute[],
): boolean {
  return all.findIndex((other) => other.name.local === name.local) === index;
}

function isDeclaration({ name }: WrittenAttribute): boolean {
  return name.prefix === 'xmlns' || name.qualified === 'xmlns';
}
