// A temporary copy of the C code and its unit tests, in which one file at a time is changed.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, normalize } from 'node:path';
import { compileFlags, UNIT_TEST_SOURCES } from '../../../test/native/support/sources.js';

const NO_MUTANT = -1;

const SELECTOR = 'scripts/mutants/c/selector.c';

export class Sandbox {
  readonly #root = mkdtempSync(join(tmpdir(), 'idmint-mutants-'));
  /** For each source, itself and the headers that it includes. */
  readonly #inputs = new Map<string, string[]>();

  /** Builds the unchanged code, and throws unless its tests pass. */
  prepare(): void {
    for (const path of ['native', 'test/native', SELECTOR])
      cpSync(path, join(this.#root, path), { recursive: true });
    for (const source of [...UNIT_TEST_SOURCES, SELECTOR]) {
      this.#mustRun('cc', [...compileFlags(source), '-MMD', '-c', source, '-o', `${source}.o`]);
      const rule = readFileSync(join(this.#root, `${source}.d`), 'utf8');
      this.#inputs.set(source, rule.split(/\s+/).map(normalize));
    }
    this.#mustRun('cc', ['-o', 'tests', ...[...this.#inputs.keys()].map((path) => `${path}.o`)]);
    this.#mustRun(...this.#testCommand('native/', NO_MUTANT));
  }

  /** Builds the tests with `file` changed to `text`. Returns the errors, if that fails. */
  build(file: string, text: string): string | undefined {
    writeFileSync(join(this.#root, file), text);
    try {
      const objects: string[] = [];
      for (const [source, inputs] of this.#inputs) {
        const isAffected = inputs.includes(file);
        const object = isAffected ? `${source}.mutated.o` : `${source}.o`;
        const errors =
          isAffected &&
          this.#run('cc', [...compileFlags(source), '-w', '-c', source, '-o', object]);
        if (errors) return errors;
        objects.push(object);
      }
      return this.#run('cc', ['-o', 'tests', ...objects]);
    } finally {
      cpSync(file, join(this.#root, file));
    }
  }

  /** Whether the latest build passes, with the mutant of that index active if it has many. */
  passes(file: string, index = NO_MUTANT): boolean {
    return this.#run(...this.#testCommand(file, index)) === undefined;
  }

  remove(): void {
    rmSync(this.#root, { recursive: true, force: true });
  }

  /** The tests of the file's own folder come first, since they are the likeliest to fail. */
  #testCommand(file: string, index: number): [string, string[]] {
    return ['env', [`MUTANT=${index}`, './tests', `test/${dirname(file)}`, 'test/']];
  }

  /** Returns what went wrong, if anything did. */
  #run(command: string, args: string[]): string | undefined {
    const { status, signal, stderr, error } = spawnSync(command, args, {
      cwd: this.#root,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (error) throw error;
    return status === 0 ? undefined : `${command} ended with ${signal ?? status}\n${stderr}`;
  }

  #mustRun(command: string, args: string[]): void {
    const errors = this.#run(command, args);
    if (errors) throw new Error(`The C tests fail without any mutant: ${errors}`);
  }
}
