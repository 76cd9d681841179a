import type { References } from './references.ts';
import type { SourceWindow } from './source-window.ts';
import type { TreeBuilder } from './tree-builder.ts';

/** What the stretches of one document share. */
export interface Parsing {
  readonly source: SourceWindow;
  readonly builder: TreeBuilder;
  readonly references: References;
  readonly lenient: boolean;
  /** The offset at which an XML declaration may stand. */
  declarationOffset: number;
  hasDoctype: boolean;
}
