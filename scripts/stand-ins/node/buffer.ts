export const { isAscii, isUtf8 } = process.getBuiltinModule('node:buffer') ?? {};
