// The fields of a Snowflake. Its decimal digits do not part where they do, so it is drawn in binary.
import { bitsOf } from '../../snowflake/layout.js';
import type { SnowflakeId } from '../ids/parse.js';
import { type Drawing, field } from './draw.js';

export function drawSnowflake({ text, layout, parts }: SnowflakeId): Drawing {
  const { epoch, tickMs, timeBits, workerBits, sequenceBits, workerLast } = layout;
  const bits = bitsOf(layout);
  const workerAt = workerLast ? bits - workerBits : timeBits;
  const sequenceAt = workerLast ? timeBits : bits - sequenceBits;
  const unit = `ticks of ${tickMs} ms since ${new Date(epoch).toISOString()}`;
  const worker = field('worker', `${parts.worker}`, [workerAt, workerAt + workerBits]);
  return {
    title: `Snowflake ${text}`,
    text: BigInt(text).toString(2).padStart(bits, '0'),
    fields: [
      field('time', `${parts.time.toISOString()} (${unit})`, [0, timeBits]),
      ...(workerBits > 0 ? [worker] : []),
      field('sequence', `${parts.sequence}`, [sequenceAt, sequenceAt + sequenceBits]),
    ],
    details: { id: text, ...parts },
  };
}
