// `#shared-snowflakes` anywhere but under Node.
import { cannotShare } from '../../engine/failures.js';

export function openShared(): never {
  throw cannotShare('this runtime has no addon');
}
