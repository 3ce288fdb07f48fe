import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { ask, compile, workDir } from '../support/processes.js';
import { table } from '../support/report.js';
import { drawTogether } from '../support/together.js';

interface Result {
  rate: number;
  behindMs: number;
  aheadMs: number;
}

const UUIDD = '/usr/sbin/uuidd';

/** libuuid's state file and socket have fixed paths, so it runs in a mount namespace of its own. */
function runLibuuid(program: string, withDaemon: boolean): Result {
  const daemon = `
    ${UUIDD} --no-fork --no-pid --timeout 10 & daemon=$!
    trap 'kill $daemon' EXIT
    for try in $(seq 100); do [ -S /run/uuidd/request ] || sleep 0.05; done
    [ -S /run/uuidd/request ]`;
  const script = `
    mount --bind "$1" /var/lib/libuuid
    mount -t tmpfs none /run
    mkdir /run/uuidd
    ${withDaemon ? daemon : ''}
    "$2"`;
  const state = mkdtempSync(join(workDir, 'libuuid-'));
  const command = ['--map-root-user', '--mount', 'sh', '-ec', script, 'sh', state, program];
  return JSON.parse(execFileSync('unshare', command, { encoding: 'utf8' }));
}

export async function libuuid(): Promise<void> {
  if (!existsSync('/usr/include/uuid/uuid.h') || !existsSync(UUIDD)) {
    console.log("Not measured: this needs Debian's uuid-dev and uuid-runtime.\n");
    return;
  }
  const program = compile('libuuid.c', 'libuuid', ['-luuid']);
  const { rate } = await drawTogether(1, {
    version: 'v1',
    options: { node: 'hardware' },
    ms: 1000,
  });
  const results: Record<string, Result> = {
    'idmint, hardware node': { ...ask<Result>('stray'), rate },
    libuuid: runLibuuid(program, false),
    'libuuid with uuidd': runLibuuid(program, true),
  };
  table(
    [
      'v1 as text, one process',
      'Million a second',
      'Most ms behind the clock',
      'Most ms ahead of it',
    ],
    Object.entries(results).map(([name, { rate, behindMs, aheadMs }]) => [
      name,
      rate / 1e6,
      behindMs,
      aheadMs,
    ]),
  );
}
