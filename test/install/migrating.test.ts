// Checks what docs/migrating.md says of ulidx and typeid-js against the real libraries.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { newProject, tarball } from './support/project.js';

const UUID = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';

/** A project with the tarball, and a function that evaluates an expression on both packages. */
function compare(library, version, entry) {
  const project = newProject();
  project.install(tarball, `${library}@${version}`);
  const imports = `import * as theirs from '${library}'; import * as ours from 'idmint/${entry}';`;
  function evaluate(expression) {
    project.write('main.mjs', `${imports} console.log(JSON.stringify(${expression}));`);
    return JSON.parse(project.run(['node', 'main.mjs']));
  }
  return { project, imports, evaluate };
}

test('ulidx writes a UUID in lower case, and takes the time 0 for 1970', () => {
  const { evaluate } = compare('ulidx', '2.4.1', 'ulid');
  const id = `ours.fromUuid('${UUID}')`;
  expect(
    evaluate(`[theirs.ulidToUUID(${id}), ours.ulidToUUID(${id}), ours.parse(${id}).uuid]`),
  ).toEqual([UUID, UUID.toUpperCase(), UUID]);

  const [theirZero, ourZero, ourOne] = evaluate(
    '[theirs.ulid(0), ours.ulid(0), ours.ulid(1)].map((id) => ours.decodeTime(id))',
  );
  expect([theirZero, ourOne]).toEqual([0, 1]);
  expect(ourZero).toBeGreaterThan(Date.UTC(2024, 0));
});

test('typeid-js has the arguments of fromUuid swapped, and a stricter type', () => {
  const { project, imports, evaluate } = compare('typeid-js', '1.2.0', 'typeid');
  expect(evaluate(`theirs.fromUUID('${UUID}', 'user')`)).toBe(
    evaluate(`ours.fromUuid('user', '${UUID}')`),
  );
  expect(() => evaluate(`ours.fromUuid('${UUID}', 'user')`)).toThrow('IDMINT_INVALID_TYPEID');

  project.write(
    'typed.mts',
    `${imports}
    ours.fromUuid('${UUID}', 'user');
    export const admitted: ours.TypeId<'payment'> = ours.generate('payment_method');
    // @ts-expect-error
    export const refused: theirs.TypeId<'payment'> = theirs.typeidUnboxed('payment_method');`,
  );
  const tsc = ['node', resolve('node_modules/typescript/bin/tsc')];
  expect(project.run([...tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'])).toBe(
    '',
  );
});
