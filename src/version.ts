/** The version in package.json, for bundles, which leave that file behind. The build compares them. */
export const VERSION = '0.3.0';
