import { DataError } from '../../../src/spec/errors.ts';
import { MYSQL_STRICT_MODE } from '../../tables/sql/inserts.ts';
import { DEFERRING } from '../statements.ts';
import type { Session } from './session.ts';

const SAVEPOINT = 'SAVEPOINT specimen_seed';
const NESTED = {
  begin: SAVEPOINT,
  commit: `RELEASE ${SAVEPOINT}`,
  rollBack: [`ROLLBACK TO ${SAVEPOINT}`, `RELEASE ${SAVEPOINT}`],
};
const OUTERMOST = { begin: 'BEGIN', commit: 'COMMIT', rollBack: ['ROLLBACK'] };

/** Whether savepoints work: inside the user's own transaction, and in SQLite anywhere. */
export async function canNest({ run }: Session): Promise<boolean> {
  try {
    await run(NESTED.begin);
    await run(NESTED.commit);
    return true;
  } catch {
    return false;
  }
}

/** Keeps all of `work` or nothing. A transaction of the user's stays open, and theirs to end. */
export async function atomically<Result>(
  session: Session,
  work: () => Promise<Result>,
): Promise<Result> {
  const { begin, commit, rollBack } = (await canNest(session)) ? NESTED : OUTERMOST;
  await session.run(begin);
  try {
    const result = await work();
    await session.run(commit);
    return result;
  } catch (error) {
    await tidyUp(session, rollBack);
    throw error;
  }
}

/** Runs `work` with the checks of foreign keys put off. */
export function deferringChecks(session: Session, work: () => Promise<void>): Promise<void> {
  const { start, end } = DEFERRING[session.dialect];
  return between(session, [start], end === undefined ? [] : [end], work);
}

/** Runs `work` where the database refuses a value that it cannot keep. Only MySQL needs telling. */
export async function strictly<Result>(
  session: Session,
  work: () => Promise<Result>,
): Promise<Result> {
  if (session.dialect !== 'mysql') return work();
  const [[charset] = []] = await session.select('SELECT @@character_set_client');
  if (charset !== 'utf8mb4') {
    const message = `The connection's character set is ${charset}, which would garble some text. Connect with charset: 'utf8mb4'.`;
    throw new DataError({ code: 'database-mismatch', message });
  }
  const before = ['SET @specimen_mode = @@sql_mode', MYSQL_STRICT_MODE];
  return between(session, before, ['SET SESSION sql_mode = @specimen_mode'], work);
}

async function between<Result>(
  session: Session,
  before: readonly string[],
  after: readonly string[],
  work: () => Promise<Result>,
): Promise<Result> {
  for (const sql of before) await session.run(sql);
  const result = await work().catch(async (error) => {
    await tidyUp(session, after);
    throw error;
  });
  for (const sql of after) await session.run(sql);
  return result;
}

// These fail only where the transaction or the connection is gone, and the first error says why.
async function tidyUp({ run }: Session, statements: readonly string[]): Promise<void> {
  for (const sql of statements) await run(sql).catch(() => undefined);
}
