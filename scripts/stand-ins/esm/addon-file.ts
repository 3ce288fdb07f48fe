// `#addon-file` in an ES module that is two folders below the package's root. Tools that trace
// which files a deployment needs can follow this path.
import { fileURLToPath } from 'node:url';

export function addonFile(target: string): string {
  return fileURLToPath(new URL(`../../prebuilds/${target}/idmint.node`, import.meta.url));
}

export function ownFile(): string {
  return fileURLToPath(import.meta.url);
}
