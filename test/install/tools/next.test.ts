import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { NATIVE, NOT_NODE, pureBecause } from '../support/project.js';
import { program, projectWith } from '../support/tools.js';

const project = projectWith({ next: '16.5.2', react: '19.3.1', 'react-dom': '19.3.1' });

const RESPOND = 'async () => new Response(await report())';
const PORT = 3000; // The namespace is the test's own.

beforeEach(() => {
  for (const name of ['.next', 'app', 'middleware.js', 'next.config.js']) {
    rmSync(join(project.dir, name), { recursive: true, force: true });
  }
  project.write('app/node/route.js', program('import', `export const GET = ${RESPOND};`));
});

function build(bundler) {
  const log = project.run(['sh', '-c', `node_modules/.bin/next build --${bundler} 2>&1`]);
  expect(log).not.toContain('node_modules/uuid'); // As a warning about it would.
}

/** Starts a server, and returns its answer for each path. */
function ask(server, paths) {
  const answers = project.script(`
    import { spawn } from 'node:child_process';
    const env = { ...process.env, HOSTNAME: '127.0.0.1', PORT: '${PORT}' };
    const server = spawn('node', ${JSON.stringify(server)}, { env, stdio: ['ignore', 'pipe', 2] });
    try {
      await new Promise((ready, fail) => {
        server.stdout.on('data', (text) => /Ready/.test(text) && ready()).on('end', fail);
      });
      for (const path of ${JSON.stringify(paths)}) {
        const response = await fetch('http://127.0.0.1:${PORT}' + path);
        if (!response.ok) throw new Error(path + ' gave ' + response.status);
        console.log(await response.text());
      }
    } finally {
      server.kill('SIGKILL');
    }`);
  return answers.split('\n');
}

const START = ['node_modules/.bin/next', 'start', '--hostname', '127.0.0.1'];

test.each(['turbopack', 'webpack'])(
  'built by %s with no settings, a Node route is native, and an edge route and middleware work',
  (bundler) => {
    project.write(
      'app/edge/route.js',
      program('import', `export const runtime = 'edge'; export const GET = ${RESPOND};`),
    );
    project.write(
      'middleware.js',
      program('import', `export const config = { matcher: '/middle' }; export default ${RESPOND};`),
    );
    project.keepAddons('all');
    build(bundler);
    project.hidePackage();

    const [node, edge, middleware] = ask(START, ['/node', '/edge', '/middle']);
    project.expectReport(node, NATIVE);
    project.expectReport(edge, NOT_NODE);
    project.expectReport(middleware, NOT_NODE);
  },
);

test.each(['turbopack', 'webpack'])(
  "built by %s with one platform's addon, a standalone app is native far from the project",
  (bundler) => {
    project.write('next.config.js', "module.exports = { output: 'standalone' };");
    project.keepAddons('own');
    build(bundler);
    project.hidePackage();

    const server = join(project.moveAway('.next/standalone'), 'server.js');
    project.expectReport(ask([server], ['/node'])[0], NATIVE);
  },
);

test('built by turbopack with no addon, a Node route is pure', () => {
  project.keepAddons('none');
  build('turbopack');
  project.expectReport(ask(START, ['/node'])[0], pureBecause('the addon cannot be loaded'));
});
