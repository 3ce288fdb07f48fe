export const { isatty } = process.getBuiltinModule('node:tty') ?? {};
