import type { Stage } from '../../../src/relay/model.ts';
import type { Trial } from '../rig/exchange.ts';
import type { Examination, Finding, Suite } from '../suites/suite.ts';
import { shrinkTrial } from './shrink-trial.ts';
import { hasCauses, type Trait, traitsOf } from './traits.ts';

/** A finding, with the examination that shows it. */
interface Evidence {
  readonly finding: Finding;
  readonly examination: Examination;
}

/** Evidence that has been shrunk, and stands for all that is like it. */
interface Distinct extends Evidence {
  readonly alsoAt: readonly string[];
}

// Shrinking is bounded by counts, not by the clock, so that a seed gives the same report again.
const RUNS_A_SUITE = 600;
const RUNS_A_FAILURE = 120;
const CAUSES_A_SYMPTOM = 8;

const withoutIndices = (path: string): string => path.replace(/\[\d+\]/g, '[]');

/** The same for findings that shrinking may turn into each other. */
const symptomOf = ({ check, stage, field, kind }: Finding): string =>
  check === 'concurrency' ? check : JSON.stringify([check, stage, withoutIndices(field), kind]);

/** Turns the findings of a suite into its distinct failures, each shrunk. */
export class Distiller {
  readonly #suite: Suite;
  readonly #stages: readonly Stage[];
  readonly #examinations: readonly Examination[];
  #runsLeft = RUNS_A_SUITE;

  constructor(suite: Suite, stages: readonly Stage[], examinations: readonly Examination[]) {
    this.#suite = suite;
    this.#stages = stages;
    this.#examinations = examinations;
  }

  async distil(): Promise<Distinct[]> {
    const all = this.#examinations.flatMap((examination) =>
      examination.findings.map((finding) => ({ finding, examination })),
    );
    const shrunk: Evidence[] = [];
    for (const group of groupBy(all, ({ finding }) => symptomOf(finding))) {
      const [{ finding, examination }] = group;
      const { breach, fault, companions } = examination.trial;
      const isExplained = finding.field !== '' || (breach ?? fault ?? companions) !== undefined;
      shrunk.push(...(isExplained ? [await this.#shrink(group[0])] : await this.#byCause(group)));
    }
    return groupBy(shrunk, ({ finding }) => `${finding.check} ${finding.likeness}`).map(
      ([first, ...others]) => {
        const fields = new Set(
          [first, ...others].map(({ finding: { stage, field } }) =>
            stage === first.finding.stage ? field : `${field} of ${stage}`,
          ),
        );
        return { ...first, alsoAt: [...fields].slice(1) };
      },
    );
  }

  /** One symptom, such as a 400, can have several causes. Each is found by shrinking. */
  async #byCause(group: readonly Evidence[]): Promise<Evidence[]> {
    const found: { evidence: Evidence; causes: readonly Trait[] }[] = [];
    for (const candidate of group) {
      const traits = traitsOf(candidate.examination.trial, this.#stages);
      if (found.some(({ causes }) => hasCauses(traits, causes))) continue;
      const evidence = await this.#shrink(candidate);
      const causes = traitsOf(evidence.examination.trial, this.#stages);
      // What is left in a trial that was not fully shrunk is no cause.
      if (this.#runsLeft <= 0 && found.length > 0) break;
      found.push({ evidence: await this.#blame(evidence, causes), causes });
      if (
        found.length === CAUSES_A_SYMPTOM ||
        evidence.examination.exchange.outcome.kind === 'timeout'
      )
        break;
    }
    return found.map(({ evidence }) => evidence);
  }

  async #blame({ finding, examination }: Evidence, causes: readonly Trait[]): Promise<Evidence> {
    if (examination.trial.spelling !== undefined) return { finding, examination };
    const blamed = causes.length > 0 ? causes : await this.#cure();
    const [first] = blamed;
    if (first === undefined || blamed.length > 3) return { finding, examination };
    const facts = blamed
      .map(({ stage, path, shown }) => `${path} of ${stage} is ${shown}`)
      .join(' and ');
    const message = `${finding.message}\n${causes.length > 0 ? `It fails when ${facts}.` : `It passes once ${facts}.`}`;
    // Long text rarely shrinks to the same thing twice, so there the field has to stand for the cause.
    const marks = blamed.map(({ value, origin, shown }) =>
      typeof value === 'string' && value.length > 2 ? origin : shown,
    );
    const likeness = `${finding.likeness} ${marks}`;
    const stage = finding.check === 'valid-requests' ? first.stage : finding.stage;
    return { finding: { ...finding, stage, field: first.path, message, likeness }, examination };
  }

  /** Where even the simplest request fails: the least that one needs in order to pass. */
  async #cure(): Promise<readonly Trait[]> {
    const passes = ({ findings, undecided }: Examination): boolean =>
      findings.length === 0 && undecided === undefined;
    const good = this.#examinations.find(passes);
    return good === undefined
      ? []
      : traitsOf((await this.#minimise(good, passes)).trial, this.#stages);
  }

  async #shrink({ finding, examination }: Evidence): Promise<Evidence> {
    const same = ({ findings }: Examination): Finding | undefined =>
      findings.find((other) => symptomOf(other) === symptomOf(finding));
    const smallest = await this.#minimise(examination, (other) => same(other) !== undefined);
    return { finding: same(smallest) ?? finding, examination: smallest };
  }

  async #minimise(
    start: Examination,
    holds: (examination: Examination) => boolean,
  ): Promise<Examination> {
    let best = start;
    // Each step would take as long as the timeout.
    if (start.exchange.outcome.kind === 'timeout') return best;
    const floor = Math.max(0, this.#runsLeft - RUNS_A_FAILURE);
    await shrinkTrial(start.trial, this.#stages, async (trial: Trial) => {
      if (this.#runsLeft <= floor) return false;
      this.#runsLeft--;
      const examination = await this.#suite.examine(trial);
      if (examination.exchange.outcome.kind === 'timeout') this.#runsLeft = 0;
      if (holds(examination)) best = examination;
      return best === examination;
    });
    return best;
  }
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return [...groups.values()];
}
