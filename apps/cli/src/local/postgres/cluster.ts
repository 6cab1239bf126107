import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chown, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../../../api/src/index.js';
import { POSTGRES_USER } from './binaries.js';

/**
 * The path by which PostgreSQL, started in `folder`, reaches it. Under root the folder's parents may
 * be closed to "nobody"; Linux then has a path that does not lead through them.
 */
export function reachablePath(folder: string): string {
  const isClosed =
    POSTGRES_USER &&
    spawnSync('/bin/sh', ['-c', 'test -x "$0"', folder], POSTGRES_USER).status !== 0;
  return isClosed && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}

/** Makes the database cluster if there is none. An interrupted attempt leaves nothing that counts. */
export async function ensureCluster(
  folder: string,
  { bin, password, syncs }: { bin: string; password: string; syncs: boolean },
): Promise<void> {
  if (existsSync(folder)) {
    return;
  }

  const draft = `${folder}.${process.pid}`;
  const secrets = await mkdtemp(join(tmpdir(), 'partywall-initdb-'));
  const passwordFile = join(secrets, 'password');

  try {
    await mkdir(draft, { recursive: true, mode: 0o700 });
    await writeFile(passwordFile, password);
    for (const path of [draft, secrets, passwordFile]) {
      await (POSTGRES_USER && chown(path, POSTGRES_USER.uid, POSTGRES_USER.gid));
    }

    await promisify(execFile)(
      join(bin, 'initdb'),
      [
        `--pgdata=${reachablePath(draft)}`,
        `--pwfile=${passwordFile}`,
        ...['--username=postgres', '--auth=scram-sha-256', '--encoding=UTF8'],
        ...['--locale=C', '--locale-provider=icu', '--icu-locale=und'],
        ...(syncs ? [] : ['--no-sync']),
      ],
      { cwd: draft, ...POSTGRES_USER },
    );
    await rename(draft, folder);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : '';
    throw new SetupError(`Cannot create a database in ${folder}.\n${reason}`, { cause });
  } finally {
    await Promise.all([draft, secrets].map((path) => rm(path, { recursive: true, force: true })));
  }
}
