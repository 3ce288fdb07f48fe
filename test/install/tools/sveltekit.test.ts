import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tool } from '../../support/tools.js';
import { NATIVE, NOT_IN_BUNDLE } from '../support/project.js';
import { program, projectWith } from '../support/tools.js';

const project = projectWith({
  '@sveltejs/adapter-node': '6.0.6',
  '@sveltejs/kit': '3.5.3',
  '@sveltejs/vite-plugin-svelte': '7.4.0',
  svelte: '5.63.0',
  vite: '8.4.4',
});

const FILES = {
  'package.json': '{ "type": "module" }', // The adapter bundles what is not in `dependencies`.
  'vite.config.js': `
    import adapter from '@sveltejs/adapter-node';
    import { sveltekit } from '@sveltejs/kit/vite';
    export default { plugins: [sveltekit({ adapter: adapter() })], build: { minify: true } };`,
  'src/app.html': '%sveltekit.head% %sveltekit.body%',
  'src/routes/+page.svelte': "<script>import { v7 } from 'uuid';</script> {v7()}",
  'src/routes/report/+server.js': program(
    'import',
    'export const GET = async () => new Response(await report());',
  ),
};

/** Starts the app's handler on loopback, and returns its report. */
function askApp(folder) {
  project.write(
    'ask.mjs',
    `import { createServer } from 'node:http';
    import { handler } from '${folder}/handler.js';
    createServer(handler).listen(3000, '127.0.0.1', async () => {
      console.log(await (await fetch('http://127.0.0.1:3000/report')).text());
      process.exit();
    });`,
  );
  return project.run([tool('node'), 'ask.mjs']);
}

test("SvelteKit's Node adapter is native after copy-addon, and serves no addon to the public", () => {
  for (const [name, content] of Object.entries(FILES)) project.write(name, content);
  project.run([tool('node'), 'node_modules/vite/bin/vite.js', 'build']);
  const app = project.moveAway('build');
  project.expectReport(askApp(app), NOT_IN_BUNDLE);

  project.tool('idmint', ['copy-addon', app]);
  project.hidePackage();
  project.expectReport(askApp(app), NATIVE);
  const served = readdirSync(join(app, 'client'), { recursive: true });
  expect(served.filter((name) => name.endsWith('.js'))).not.toEqual([]);
  expect(served.filter((name) => name.endsWith('.node'))).toEqual([]);
});
