import { asReadFromXml } from '../../../src/entity/message/canonical.ts';
import { readXmlMessage } from '../../../src/entity/message/from-xml.ts';
import type { MessageFormat } from '../../../src/entity/message/read-message.ts';
import { draftMessage } from '../../../src/entity/message/to-xml.ts';
import { validate } from '../../../src/entity/message/validate.ts';
import type { EmbeddedField, Entity, EntityValue } from '../../../src/entity/model.ts';
import { namespaceOf, scopeOf } from '../../../src/entity/namespaces.ts';
import { formatPath, type Steps, type Violation } from '../../../src/entity/violation.ts';
import { type DraftElement, writeXml } from '../../../src/xml/write-xml.ts';
import { seededChoices } from '../../values/choices.ts';
import { Deduplicator, repeatsUniqueField, tooFewValuesError } from '../distinct.ts';
import type { Overrides } from '../overrides.ts';
import type { BoundaryCase } from './case.ts';
import { OrdinaryMessages } from './ordinary-messages.ts';
import { type Probe, presentMember } from './probes.ts';

/** A case of any entity, in any format. */
export type AnyCase = BoundaryCase<EntityValue, unknown>;

type ElementName = Pick<DraftElement, 'name' | 'namespace'>;

const FILLER_SEED = 2;

/** Carries out probes. Each payload is read back, and kept only if the verdict is the one meant. */
export class CaseMaker {
  readonly #entity: Entity;
  readonly #format: MessageFormat | undefined;
  readonly #deduplicates: boolean;
  readonly #overrides: Overrides;
  /** An ordinary message with only the required fields. */
  readonly #least: EntityValue;

  /** The overrides hold no arbitrary. */
  constructor(entity: Entity, format: MessageFormat | undefined, overrides: Overrides) {
    this.#entity = entity;
    this.#format = format;
    this.#overrides = overrides;
    this.#deduplicates = repeatsUniqueField(entity);
    const ordinary = new OrdinaryMessages(seededChoices(1), overrides).least(entity);
    const deduplicator = new Deduplicator();
    const least = deduplicator.entity(entity, ordinary, overrides);
    if (least === undefined) throw tooFewValuesError(deduplicator.exhausted ?? entity);
    this.#least = least;
  }

  /** The case that a probe makes of a valid message, if it can be carried out there. */
  make(probe: Probe, base: EntityValue = this.#least): AnyCase | undefined {
    const ordinary = new OrdinaryMessages(seededChoices(FILLER_SEED), this.#overrides);
    const { object, steps } = changeWithin(base, probe.chain, probe, ordinary);
    const distinct = probe.rule === 'type' ? object : this.#distinct(object, steps);
    if (distinct === undefined && probe.rule === undefined) return undefined;
    const value = structuredClone(distinct ?? object);
    const { payload, violations } = this.#send(value, probe);
    const { rule, alsoBreaks = [] } = probe;
    const meant = rule === undefined ? [] : [rule, ...alsoBreaks];
    const found = violations.map((violation) => violation.rule);
    if (found.sort().join() !== meant.sort().join()) return undefined;

    const path = violations[0]?.path ?? formatPath(steps);
    const name = path === '' ? probe.name : `${path}: ${probe.name}`;
    if (rule !== undefined)
      return { name: `${name} (breaks ${rule})`, valid: false, payload, path, rule, alsoBreaks };
    const read = this.#format === 'xml' ? asReadFromXml(this.#entity, value) : value;
    return { name, valid: true, payload, path, value: read };
  }

  /** The value without repetitions in unique fields, provided that what is special in it stays. */
  #distinct(value: EntityValue, steps: Steps): EntityValue | undefined {
    if (!this.#deduplicates) return value;
    const distinct = new Deduplicator().entity(this.#entity, value, this.#overrides);
    return distinct && outline(distinct, steps) === outline(value, steps) ? distinct : undefined;
  }

  #send(value: EntityValue, probe: Probe): { payload: unknown; violations: readonly Violation[] } {
    if (this.#format !== 'xml') {
      const payload = this.#format === 'json' ? JSON.stringify(value) : value;
      return { payload, violations: validate(this.#entity, value).violations };
    }
    const draft = draftMessage(this.#entity, value);
    const path = elementPath(probe.chain, scopeOf(this.#entity));
    const payload = writeXml(probe.redraft ? redraftWithin(draft, path, probe.redraft) : draft);
    return { payload, violations: readXmlMessage(this.#entity, payload, {}).violations };
  }
}

/** Applies a probe at the end of a chain, and makes up the objects that are missing on the way. */
function changeWithin(
  object: EntityValue,
  [field, ...rest]: readonly EmbeddedField[],
  probe: Probe,
  ordinary: OrdinaryMessages,
): ReturnType<Probe['change']> {
  if (field === undefined) return probe.change(object, ordinary);
  const others = [presentMember(object, field, ordinary)].flat();
  const inner = changeWithin(others.pop() as EntityValue, rest, probe, ordinary.within(field));
  return {
    object: { ...object, [field.key]: field.list ? [...others, inner.object] : inner.object },
    steps: [field.key, ...(field.list ? [others.length] : []), ...inner.steps],
  };
}

/** The elements that a chain of fields leads through. */
function elementPath([field, ...rest]: readonly EmbeddedField[], scope: string): ElementName[] {
  if (field === undefined) return [];
  const namespace = namespaceOf(field, scope);
  const own = [field.xml.wrapper ?? [], field.xml.name].flat().map((name) => ({ name, namespace }));
  return [...own, ...elementPath(rest, scopeOf(field.entity, namespace))];
}

function redraftWithin(
  element: DraftElement,
  [step, ...rest]: readonly ElementName[],
  redraft: (element: DraftElement) => DraftElement,
): DraftElement {
  if (step === undefined || 'text' in element.content) return redraft(element);
  const last = element.content.findLastIndex(
    ({ name, namespace }) => name === step.name && namespace === step.namespace,
  );
  const content = element.content.map((child, index) =>
    index === last ? redraftWithin(child, rest, redraft) : child,
  );
  return { ...element, content };
}

/** What steps lead to: a scalar itself, the length of a list, or that it is an object. */
function outline(value: EntityValue, steps: Steps): unknown {
  const member: unknown = steps.reduce((inner, step) => inner?.[step], value);
  if (Array.isArray(member)) return member.length;
  return typeof member === 'object' ? Object : member;
}
