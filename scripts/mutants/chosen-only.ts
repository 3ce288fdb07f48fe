// Stryker has no option to run some of a line's mutants and not others. It does skip those that a
// checker refuses, so this plugin refuses all that were not chosen.
import { readFileSync } from 'node:fs';
import { type Checker, type CheckResult, CheckStatus } from '@stryker-mutator/api/check';
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { CHOSEN_KEYS, keyOf } from './key.js';

const PASSED: CheckResult = { status: CheckStatus.Passed };
const REFUSED: CheckResult = { status: CheckStatus.CompileError, reason: 'not chosen' };

function createChecker(): Checker {
  const chosen = new Set<string>(JSON.parse(readFileSync(CHOSEN_KEYS, 'utf8')));
  return {
    init: async () => {},
    group: async (mutants) => [mutants.map(({ id }) => id)],
    check: async (mutants) =>
      Object.fromEntries(
        mutants.map((mutant) => [mutant.id, chosen.has(keyOf(mutant)) ? PASSED : REFUSED]),
      ),
  };
}

export const strykerPlugins = [
  declareFactoryPlugin(PluginKind.Checker, 'chosen-only', createChecker),
];
