// Debian's database servers, each with a temporary folder of its own and a Unix socket in it.
import { execFileSync, spawn } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

// Root hands the servers to `nobody`. Anyone else runs them as themselves.
const NOBODY = 65534;
const USER = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

function installed(path, debianPackage) {
  if (existsSync(path)) return path;
  throw new Error(`${path} is missing: install Debian's ${debianPackage}`);
}

/** Starts a server, and resolves when it is ready to a function that ends it with a signal. */
async function launch({ run, ready, stopSignal }, options) {
  // `setpriv` has the kernel stop the server if the tests are killed.
  const child = spawn('setpriv', ['--pdeathsig', stopSignal, ...run], {
    ...options,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = new Promise((resolve) => child.once('close', resolve));
  await new Promise<void>((resolve, reject) => {
    let log = '';
    child.once('error', reject).stderr.on('data', (text) => {
      log += text;
      if (log.includes(ready)) resolve();
    });
    ended.then(() => reject(new Error(`${run[0]} ended before it was ready:\n${log}`)));
  });
  return async (signal = stopSignal) => {
    child.kill(signal);
    await ended;
  };
}

/** Runs a server around the tests of a file. `plan` gets the folder, and says how. */
function useServer(plan) {
  let dir: string;
  let stop = async (_signal = undefined) => {};
  const options = () => ({ ...USER, cwd: dir, env: { PATH: '/usr/bin:/bin', TMPDIR: dir } });
  const server = {
    url: '',
    async start() {
      stop = await launch(plan(dir), options());
    },
    /** Ends PostgreSQL at once, so that it loses whatever it has not written. */
    crash: () => stop('SIGQUIT'),
  };

  beforeAll(async () => {
    dir = mkdtempSync(join(tmpdir(), 'idmint-db-'));
    if (USER) chownSync(dir, USER.uid, USER.gid);
    const { install, url } = plan(dir);
    execFileSync(install[0], install.slice(1), { ...options(), stdio: 'pipe' });
    await server.start();
    server.url = url;
  }, 120_000);

  afterAll(async () => {
    await stop();
    rmSync(dir, { recursive: true, force: true });
  }, 60_000);

  return server;
}

export const usePostgres = () =>
  useServer((dir) => {
    const root = installed('/usr/lib/postgresql', 'postgresql');
    const bin = `${root}/${Math.max(...readdirSync(root).map(Number))}/bin`;
    const initdb = installed(`${bin}/initdb`, 'postgresql');
    const settings = ['listen_addresses=', `unix_socket_directories=${dir}`, 'fsync=off'];
    return {
      install: [initdb, '--pgdata=data', '--username=postgres', '--auth=trust', '--no-sync'],
      run: [`${bin}/postgres`, '-D', 'data', ...settings.map((setting) => `--${setting}`)],
      ready: 'ready to accept connections',
      stopSignal: 'SIGINT', // SIGTERM would wait for the clients.
      url: `postgresql://postgres@${encodeURIComponent(dir)}:5432/postgres`,
    };
  });

export const useMariaDb = () =>
  useServer((dir) => {
    const settings = ['--no-defaults', `--datadir=${dir}/data`, '--innodb-log-file-size=8M'];
    const socket = `${dir}/socket`;
    return {
      install: [
        installed('/usr/bin/mariadb-install-db', 'mariadb-server'),
        ...settings,
        '--auth-root-authentication-method=normal',
        '--skip-name-resolve',
      ],
      run: ['/usr/sbin/mariadbd', ...settings, '--skip-networking', `--socket=${socket}`],
      ready: 'ready for connections',
      stopSignal: 'SIGTERM',
      url: `mysql://root@localhost/test?socketPath=${encodeURIComponent(socket)}`,
    };
  });
