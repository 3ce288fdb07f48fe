export const { basename, dirname, isAbsolute, join, parse, resolve } =
  process.getBuiltinModule('node:path') ?? {};
