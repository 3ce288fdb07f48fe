// `#addon-file` for all but webpack. Turbopack copies the file that such a URL names, and rewrites
// the URL. Others leave it as it is.
import { fileURLToPath } from 'node:url';

/**
 * Where the addon of a target should be. Any of them may be absent, and a bundler fails on an absent
 * file unless its name is a pattern, so the name is an argument. Turbopack takes the first file that
 * fits a pattern, so each target has its own.
 */
export function addonFile(target: string, name: string): string | undefined {
  try {
    const here = import.meta.url;
    let url = new URL(`../../../../../prebuilds/${target}/${name}.node`, here);
    if (target === 'linux-x64') {
      url = new URL(`../../../../../prebuilds/linux-x64/${name}.node`, import.meta.url);
    } else if (target === 'linux-arm64') {
      url = new URL(`../../../../../prebuilds/linux-arm64/${name}.node`, import.meta.url);
    } else if (target === 'win32-x64') {
      url = new URL(`../../../../../prebuilds/win32-x64/${name}.node`, import.meta.url);
    } else if (target === 'darwin-x64') {
      url = new URL(`../../../../../prebuilds/darwin-x64/${name}.node`, import.meta.url);
    } else if (target === 'darwin-arm64') {
      url = new URL(`../../../../../prebuilds/darwin-arm64/${name}.node`, import.meta.url);
    }
    return fileURLToPath(url.href);
  } catch {
    return undefined; // A bundle in CommonJS has no `import.meta`.
  }
}

/** The file that this code runs from: the module itself, or the bundle that it is in. */
export function ownFile(): string | undefined {
  try {
    return fileURLToPath(import.meta.url);
  } catch {
    return typeof __filename === 'string' ? __filename : undefined;
  }
}
