export const { getSystemErrorMap, parseArgs } = process.getBuiltinModule('node:util') ?? {};
