// Bytes as text and back, by other means than the package's own.

export const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Hyphens are ignored. */
export const fromHex = (text) => new Uint8Array(Buffer.from(text.replaceAll('-', ''), 'hex'));

/** 16 bytes as a UUID's text. */
export const hyphenate = (bytes) => hex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
