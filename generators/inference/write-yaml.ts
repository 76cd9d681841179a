import { Document, Scalar, YAMLMap } from 'yaml';
import type { WarningHandler } from '../../src/spec/warnings.ts';

/** What a sample has, and the inferred spec does not describe. */
export interface Omission {
  /** Where it is in the samples. */
  readonly path: string;
  readonly reason: string;
}

/** A value with a comment after it, if there is one. */
export function remarked(value: string, comment: string | undefined): Scalar {
  return Object.assign(new Scalar(value), comment && { comment: ` ${comment}` });
}

/** Settings on one line, in braces. */
export function inline(settings: Readonly<Record<string, unknown>>): YAMLMap {
  const map = new YAMLMap();
  for (const [key, value] of Object.entries(settings)) map.set(key, value);
  return Object.assign(map, { flow: true });
}

/** A spec as YAML. Each omission becomes a comment at its top, and a warning. */
export function writeYaml(
  spec: unknown,
  omissions: readonly Omission[],
  warn: WarningHandler,
): string {
  // The gems read YAML 1.1, in which a bare `no` or `on` is a boolean.
  const document = new Document(spec, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  const notes = omissions.map(({ path, reason }) => {
    const message = `Left out ${path}: ${reason}.`;
    warn({ code: 'unsupported', field: path, message });
    return ` ${message}`;
  });
  document.commentBefore = notes.join('\n') || null;
  return document.toString({ lineWidth: 0, nullStr: '' });
}
