// Runs inside webpack. Copies each addon into the output, and becomes a module that has the name of
// each target's copy.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface LoaderContext {
  addContextDependency(folder: string): void;
  emitFile(name: string, content: Uint8Array): void;
}

export default function emitAddons(this: LoaderContext): string {
  const prebuilds = join(__dirname, '../../../../../prebuilds');
  this.addContextDependency(prebuilds);

  const emitted: Record<string, string> = {};
  for (const target of existsSync(prebuilds) ? readdirSync(prebuilds) : []) {
    const file = join(prebuilds, target, 'idmint.node');
    if (!existsSync(file)) continue;
    const content = readFileSync(file);
    const hash = createHash('sha256').update(content).digest('hex').slice(0, 16);
    emitted[target] = `idmint.${target}.${hash}.node`;
    this.emitFile(emitted[target], content);
  }
  return `module.exports = ${JSON.stringify(emitted)};`;
}
