// CommonJS in both builds, because only there is `__dirname` the same word.

/** Loads whichever addon node-gyp-build finds in this package. It throws when there is none. */
export function loadBinary(): unknown {
  return require('node-gyp-build')(`${__dirname}/../../../..`);
}
