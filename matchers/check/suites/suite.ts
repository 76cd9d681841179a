import type { CheckName } from '../report.ts';
import type { Exchange, Trial } from '../rig/exchange.ts';

/** Something wrong in one exchange. */
export interface Finding {
  readonly check: CheckName;
  readonly stage: string;
  /** Empty if only shrinking can tell which field is to blame. */
  readonly field: string;
  /** The sort of fault. A shrunk trial must keep it, together with the stage and the field. */
  readonly kind: string;
  /** What the same fault at another field has in common with this one, once both are shrunk. */
  readonly likeness: string;
  readonly message: string;
}

/** A trial with its verdict. */
export interface Examination {
  readonly trial: Trial;
  readonly exchange: Exchange;
  readonly findings: readonly Finding[];
  /** Why there is no verdict, if there is none. */
  readonly undecided?: string | undefined;
  /** The valid request that kept it from a verdict, by failing for some other reason. */
  readonly lapse?: Exchange | undefined;
}

/** Trials, and the way to judge them. One suite may serve several checks. */
export interface Suite {
  readonly trials: readonly Trial[];
  readonly examine: (trial: Trial) => Promise<Examination>;
  /** What is wrong with the run as a whole. */
  readonly review?: (examinations: readonly Examination[]) => readonly Examination[];
}

/** A suite, or the reason why it has nothing to try. */
export type Plan = Suite | string;
