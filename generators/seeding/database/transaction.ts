import type { Setting } from '../../tables/sql/settings.ts';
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

/** Runs `work` under a setting, and then puts the session back as it was. */
export async function withSetting<Result>(
  session: Session,
  { start, end }: Setting,
  work: () => Promise<Result>,
): Promise<Result> {
  for (const sql of start) await session.run(sql);
  const result = await work().catch(async (error) => {
    await tidyUp(session, end);
    throw error;
  });
  for (const sql of end) await session.run(sql);
  return result;
}

// These fail only where the transaction or the connection is gone, and the first error says why.
async function tidyUp({ run }: Session, statements: readonly string[]): Promise<void> {
  for (const sql of statements) await run(sql).catch(() => undefined);
}
