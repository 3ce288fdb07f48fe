// `#addon-file` in a CommonJS file that is two folders below the package's root. Tools that trace
// which files a deployment needs can follow this path.

export function addonFile(target: string): string | undefined {
  if (typeof __dirname !== 'string') return undefined;
  return `${__dirname}/../../prebuilds/${target}/idmint.node`;
}

export function ownFile(): string | undefined {
  return typeof __filename === 'string' ? __filename : undefined;
}
