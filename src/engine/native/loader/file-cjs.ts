// `#addon-file` in the CommonJS files of dist/node/, which have no `import.meta`. Tools that trace
// which files a deployment needs can follow this path.

export function addonFile(target: string): string | undefined {
  if (typeof __dirname !== 'string') return undefined;
  return `${__dirname}/../../../../../prebuilds/${target}/idmint.node`;
}

export function ownFile(): string | undefined {
  return typeof __filename === 'string' ? __filename : undefined;
}
