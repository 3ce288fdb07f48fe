// Debian's and conda-forge's database servers, each with a temporary folder of its own and a Unix socket in it.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { condaPackage } from '../../support/tools.js';

// Root runs the servers as `nobody` of a user namespace, who can still reach root's cache of tools.
const AS_USER = process.getuid() === 0 ? ['unshare', '--map-user=65534', '--map-group=65534'] : [];

function installed(path, debianPackage) {
  if (existsSync(path)) return path;
  throw new Error(`${path} is missing: install Debian's ${debianPackage}`);
}

/** Starts a server, and resolves when it is ready to a function that ends it with a signal. */
async function launch({ run, ready, stopSignal }, options) {
  // `setpriv` has the kernel stop the server if the tests are killed.
  const [command, ...args] = [...AS_USER, 'setpriv', '--pdeathsig', stopSignal, ...run];
  const child = spawn(command, args, {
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
  const options = () => ({ cwd: dir, env: { PATH: '/usr/bin:/bin', TMPDIR: dir } });
  const server = {
    url: '',
    async start() {
      stop = await launch(plan(dir), options());
    },
    /** Ends the server at once, so that it loses whatever it has not written. */
    crash: () => stop(plan(dir).crashSignal ?? 'SIGKILL'),
  };

  beforeAll(async () => {
    dir = mkdtempSync(join(tmpdir(), 'idmint-db-'));
    const { install, url } = plan(dir);
    const [command, ...args] = [...AS_USER, ...install];
    execFileSync(command, args, { ...options(), stdio: 'pipe' });
    await server.start();
    server.url = url;
  }, 600_000);

  afterAll(async () => {
    await stop();
    rmSync(dir, { recursive: true, force: true });
  }, 60_000);

  return server;
}

function debianPostgres() {
  const root = installed('/usr/lib/postgresql', 'postgresql');
  return `${root}/${Math.max(...readdirSync(root).map(Number))}`;
}

/** Debian's, unless a version of conda-forge's is named. */
export const usePostgres = (version = undefined) =>
  useServer((dir) => {
    const bin = `${version ? condaPackage('postgresql', version) : debianPostgres()}/bin`;
    const initdb = installed(`${bin}/initdb`, 'postgresql');
    const settings = ['listen_addresses=', `unix_socket_directories=${dir}`, 'fsync=off'];
    return {
      install: [
        initdb,
        '--pgdata=data',
        '--username=postgres',
        '--auth=trust',
        '--no-sync',
        '--encoding=UTF8',
      ],
      run: [`${bin}/postgres`, '-D', 'data', ...settings.map((setting) => `--${setting}`)],
      ready: 'ready to accept connections',
      stopSignal: 'SIGINT', // SIGTERM would wait for the clients.
      crashSignal: 'SIGQUIT', // SIGKILL would leave its other processes.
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

export const useMySql = (version) =>
  useServer((dir) => {
    const mysqld = [`${condaPackage('mysql-server', version)}/bin/mysqld`, '--no-defaults'];
    const settings = [
      `--datadir=${dir}/data`,
      '--innodb-buffer-pool-size=32M',
      '--performance-schema=OFF',
    ];
    const socket = `${dir}/socket`;
    writeFileSync(`${dir}/init.sql`, 'CREATE DATABASE test;');
    return {
      install: [...mysqld, ...settings, '--initialize-insecure', `--init-file=${dir}/init.sql`],
      run: [...mysqld, ...settings, '--skip-networking', '--mysqlx=OFF', `--socket=${socket}`],
      ready: 'ready for connections',
      stopSignal: 'SIGTERM',
      url: `mysql://root@localhost/test?socketPath=${encodeURIComponent(socket)}`,
    };
  });
