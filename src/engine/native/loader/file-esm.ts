// `#addon-file` in an ES module, unless webpack builds it. Turbopack copies the file that such a URL
// names, and rewrites the URL. Other bundlers leave it as it is.
import { fileURLToPath } from 'node:url';

/**
 * Where the addon of a target should be. A bundler complains of an absent file or folder, unless it
 * comes after a part of the path that the bundler cannot know: `empty` is that part. Turbopack
 * takes the first file that fits such a pattern, so each target has a pattern of its own.
 */
export function addonFile(target: string, empty: ''): string | undefined {
  try {
    const here = import.meta.url; // Bundlers do not follow a URL whose base is a variable.
    let url = new URL(`../../../../../prebuilds/${target}/idmint.node`, here);
    if (target === 'linux-x64') {
      url = new URL(`../../../../../prebuilds/${empty}linux-x64/idmint.node`, import.meta.url);
    } else if (target === 'linux-arm64') {
      url = new URL(`../../../../../prebuilds/${empty}linux-arm64/idmint.node`, import.meta.url);
    } else if (target === 'win32-x64') {
      url = new URL(`../../../../../prebuilds/${empty}win32-x64/idmint.node`, import.meta.url);
    } else if (target === 'darwin-x64') {
      url = new URL(`../../../../../prebuilds/${empty}darwin-x64/idmint.node`, import.meta.url);
    } else if (target === 'darwin-arm64') {
      url = new URL(`../../../../../prebuilds/${empty}darwin-arm64/idmint.node`, import.meta.url);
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
