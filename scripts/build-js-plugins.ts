// What the files of dist/node have in place of two kinds of import.
import type { Plugin } from 'rolldown';

export type Format = 'esm' | 'cjs';

/** Replaces each import that matches with a module of the code that `generate` returns. */
function replace(pattern: RegExp, generate: (id: string) => string): Plugin {
  return {
    name: `replace ${pattern}`,
    resolveId(id, importer) {
      if (!pattern.test(id)) return null;
      if (importer === '\0#builtin' || importer?.startsWith('\0rolldown')) {
        return { id, external: true, moduleSideEffects: false };
      }
      return { id: `\0${id}`, moduleSideEffects: false };
    },
    load: (id) => (id[0] === '\0' && pattern.test(id.slice(1)) ? generate(id.slice(1)) : null),
  };
}

/**
 * `#addon-file` for a file that is two folders below the package's root. Tools that trace which
 * files a deployment needs can follow both forms.
 */
export function addonInPackage(format: Format): Plugin {
  const path = "'../../prebuilds/' + target + '/idmint.node'";
  return replace(/^#addon-file$/, () =>
    format === 'esm'
      ? `import { fileURLToPath } from 'node:url';
         export const addonFile = (target) => fileURLToPath(new URL(${path}, import.meta.url));`
      : `export const addonFile = (target) =>
           typeof __dirname === 'string' ? __dirname + '/' + ${path} : undefined;`,
  );
}

/**
 * Asks for Node's modules at run time. An import of node:fs loads its streams and promises too,
 * which takes milliseconds. And a `require` of it fails the build in Metro and Wrangler, which take
 * the same CommonJS file as Node does, because jest with jsdom looks like them and runs on Node.
 */
export function builtinsAtRunTime(format: Format): Plugin {
  // Node 21, and 22 before 22.3, have no getBuiltinModule.
  const fallback = format === 'esm' ? 'new Module(id)' : 'module';
  const getter = `import { Module } from 'node:module';
    export function getBuiltin(id) {
      try { return globalThis.process.getBuiltinModule?.(id) ?? ${fallback}.require(id); } catch {}
    }
    export const builtinMember = (id, name) => getBuiltin(id)?.[name];`;

  const standIn = (id: string) => `import { builtinMember, getBuiltin } from '#builtin';
    export default /* @__PURE__ */ getBuiltin('${id}');
    ${Object.keys(process.getBuiltinModule(id) ?? {})
      .map((name) => `export const ${name} = /* @__PURE__ */ builtinMember('${id}', '${name}');`)
      .join('\n')}`;

  return {
    ...replace(/^(node:|#builtin$)/, (id) => (id === '#builtin' ? getter : standIn(id))),
    options: (options) => ({
      ...options,
      transform: { inject: { 'process.getBuiltinModule': ['#builtin', 'getBuiltin'] } },
    }),
  };
}
