// `#addon-file` for webpack, which fails on a URL that names an absent file, and in older versions
// follows no pattern. So a loader of our own hands it the addons that are there.

// @ts-expect-error: only webpack resolves this, by running the loader.
import emitted from '!!./webpack-loader.cjs!./webpack-loader.cjs';
import { fileURLToPath } from 'node:url';

/** The URL of webpack's output folder, wherever that has been moved. */
declare const __webpack_base_uri__: string;

export function addonFile(target: string): string | undefined {
  return emitted[target] && fileURLToPath(new URL(emitted[target], __webpack_base_uri__).href);
}

/** The bundle. For Node, webpack leaves `__filename` as it is. */
export function ownFile(): string | undefined {
  return typeof __filename === 'string' ? __filename : undefined;
}
