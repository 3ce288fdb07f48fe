import { buildSync } from 'esbuild';
import { tool } from '../../support/tools.js';

const CONFIG = `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(name = "main", worker = (
    modules = [(name = "bundle.js", esModule = embed "bundle.js")],
    compatibilityDate = "2024-03-01",
  ))]);`;

/** Runs a module in workerd, and returns what its function `handle` gives within a handler. */
export function runInWorkerd(project, version, source) {
  const handler = 'export default { test: async () => console.log("RESULT " + await handle()) };';
  buildSync({
    stdin: { contents: `${source}\n${handler}`, resolveDir: project.dir },
    outfile: `${project.dir}/bundle.js`,
    bundle: true,
    format: 'esm',
    conditions: ['workerd'],
  });
  project.write('config.capnp', CONFIG);
  const output = project.run(['sh', '-c', '"$0" test config.capnp 2>&1', tool('workerd', version)]);
  return output.match(/RESULT (.*)/)[1];
}
