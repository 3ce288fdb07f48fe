import { execFileSync } from 'node:child_process';
import type { Options } from '../support/options.js';
import { table, targets } from '../support/report.js';
import { interleaved } from '../support/rounds.js';

export async function startup({ rounds = 31 }: Options): Promise<void> {
  const { medians: ms } = await interleaved(['idmint', 'uuid'], rounds, (name) => {
    const script = `
        const start = performance.now();
        (await import('${name}')).v7();
        const ms = performance.now() - start;
        console.log(String(ms));`;
    return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
  });
  table(['Import and first `v7()`', 'ms'], Object.entries(ms));
  targets([['import and first v7(): ms more than uuid', ms.idmint - ms.uuid, '<=', 3]]);
}
