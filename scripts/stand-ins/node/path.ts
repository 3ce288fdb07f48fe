export const { dirname, isAbsolute, join, parse, resolve } =
  process.getBuiltinModule('node:path') ?? {};
