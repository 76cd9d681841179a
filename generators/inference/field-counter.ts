import { DataError } from '../../src/spec/errors.ts';

/** Told of further fields. Throws once there are too many. */
export type FieldCounter = (more: number) => void;

// Nobody would start from a longer spec, and a field takes far more memory than its sample does.
const MOST_FIELDS = 10_000;

/** Counts the fields of one inference. */
export function fieldCounter(): FieldCounter {
  let count = 0;
  return (more) => {
    count += more;
    if (count <= MOST_FIELDS) return;
    const message = `The samples would make more than ${MOST_FIELDS.toLocaleString('en-US')} fields. Infer from a part of them: in XML, choose it with --root or the option "root".`;
    throw new DataError({ code: 'limit-exceeded', message });
  };
}
