/** 16 bytes as a UUID's text, by other means than the package's own. */
export const hyphenate = (bytes) =>
  Buffer.from(bytes)
    .toString('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
