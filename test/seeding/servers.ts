const URLS = { postgres: process.env.SPECIMEN_POSTGRES_URL, mysql: process.env.SPECIMEN_MYSQL_URL };

/** The URL of a new, empty database on one of the servers that .ci/databases starts. */
export async function emptyDatabase(dialect, name) {
  const url = URLS[dialect];
  const admin =
    dialect === 'postgres'
      ? await new (await import('pg')).Client(url).connect()
      : await (await import('mysql2/promise')).createConnection(url);
  await admin.query(`DROP DATABASE IF EXISTS ${name}`);
  await admin.query(`CREATE DATABASE ${name}`);
  await admin.end();
  return Object.assign(new URL(url), { pathname: `/${name}` }).href;
}
