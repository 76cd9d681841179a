import type { Place } from '../../spec/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../spec/limits.ts';
import { emitWarning, type WarningHandler } from '../../spec/warnings.ts';
import { keepShapes } from '../../xml/parser/keep-shapes.ts';
import { placeOf, type XPathNode } from '../../xml/xpath/nodes.ts';
import { type ExplanationHandler, explainOther, formatTrail } from '../explanation.ts';
import type { ModifierSite } from './modifiers/compile-modifiers.ts';

/** A compiled rule. It gives `undefined` where there is no value. */
export type Extractor = (context: XPathNode, run: Run) => unknown;

/** What a rule is compiled with. */
export interface Setting {
  /** Whether the context is the document. */
  readonly top: boolean;
  readonly dropZeros: boolean;
  /** The names on the way to the field, for messages. */
  readonly field: string;
}

/** The state of one extraction. */
export class Run implements ModifierSite {
  readonly limits: Limits;
  readonly onWarning: WarningHandler;
  readonly explain: ExplanationHandler | undefined;
  /** The way to the value that is being made. It is kept only for explanations. */
  readonly trail: (string | number)[] | undefined;
  /** The contexts that the enclosing blocks were entered from. */
  readonly outer: XPathNode[] = [];
  /** The node and the field of the value that is being modified. */
  source: XPathNode | undefined;
  field = '';
  /** The items of arrays that are held. */
  items = 0;

  constructor(limits: Limits, onWarning: WarningHandler, explain?: ExplanationHandler) {
    this.limits = limits;
    this.onWarning = onWarning;
    this.explain = explain;
    this.trail = explain && [];
  }

  /** The field that is being made, as `orders[2].total`. */
  get way(): string {
    return formatTrail(this.trail ?? []);
  }

  place(): Place {
    return { ...(this.source && placeOf(this.source)), field: this.field };
  }

  /** Says why the field is empty, where no path is to blame. */
  leftOut(node: XPathNode, message: string): undefined {
    this.explain?.(explainOther(this.way, node, message));
  }
}

keepShapes(new Run(DEFAULT_LIMITS, emitWarning));
