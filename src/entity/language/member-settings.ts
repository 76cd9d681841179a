import type { ErrorCode } from '../../spec/errors.ts';
import { isBlank, type SpecScalar } from '../../spec/spec-node.ts';
import type { Placed, SpecReader } from '../../spec/spec-reader.ts';
import { type Member, type MemberKey, memberLabel } from './definition.ts';

/** Reads the settings of one member, and reports problems in its name. */
export class MemberSettings {
  readonly member: Member;
  readonly reader: SpecReader;
  readonly label: string;

  constructor(member: Member, reader: SpecReader) {
    this.member = member;
    this.reader = reader;
    this.label = memberLabel(member);
  }

  has(key: MemberKey): boolean {
    return !isBlank(this.member.settings[key]);
  }

  scalar(key: MemberKey): SpecScalar | undefined {
    return this.reader.scalar(this.member.settings[key], this.what(key));
  }

  /** The scalars of a setting that takes one or a list. */
  scalars(key: MemberKey): readonly SpecScalar[] {
    // In a list, `null` and `~` are meant as written.
    return this.reader
      .list(this.member.settings[key])
      .flatMap((item) =>
        item.kind === 'scalar' ? item : (this.reader.scalar(item, this.what(key)) ?? []),
      );
  }

  boolean(key: MemberKey): boolean | undefined {
    return this.reader.boolean(this.member.settings[key], this.what(key));
  }

  count(key: MemberKey, least = 0): number | undefined {
    return this.reader.count(this.member.settings[key], this.what(key), least);
  }

  /** Reports each of these settings that is there, since they are for `audience` only. */
  refuse(keys: readonly MemberKey[], audience: string): void {
    for (const key of keys) {
      if (this.has(key))
        this.report(
          key,
          'conflict',
          `"${key}" is for ${audience} only, and ${this.label} is none.`,
        );
    }
  }

  /** Reports a lower bound that is above its upper bound. */
  assertOrder(
    [lowKey, low]: [MemberKey, number | undefined],
    [highKey, high]: [MemberKey, number | undefined],
  ): void {
    if (low === undefined || high === undefined || low <= high) return;
    this.report(
      lowKey,
      'conflict',
      `${this.what(lowKey)} (${low}) is above its "${highKey}" (${high}).`,
    );
  }

  report(at: MemberKey | Placed, code: ErrorCode, message: string): undefined {
    const placed = typeof at === 'string' ? (this.member.settings[at] ?? this.member) : at;
    return this.reader.report(placed, code, message, this.member.name);
  }

  what(key: MemberKey): string {
    return `"${key}" of ${this.label}`;
  }
}
