export { type Clash, collisionProbability, findClashes } from './collisions.js';
export { type GenerateOptions, generate } from './generate.js';
export {
  isValid,
  type LocalAddress,
  type ParseOptions,
  parse,
  type Site,
  type Warning,
} from './parse.js';
export { address, addressFromMac, reverseZone, subnet } from './plan.js';
