// Unpacks gzip as it is read. Node's own zlib streams only through an event loop, and the command
// blocks.
import { Gunzip, type ZlibOptions } from 'minizlib';
import { CHUNK, type Chunks } from './bytes.js';

/** Deflate packs at most 1,032 bytes into one, so a piece of this size unpacks to at most 17 MB. */
const PIECE = 16_384;

/** The unpacked bytes of the input called `name`. Zeros may pad its members, as on a tape. */
export function* gunzip(chunks: Chunks, name: string): Chunks {
  const unpacked: Buffer[] = [];
  let stream: Gunzip | undefined;
  const open = () =>
    new Gunzip({ chunkSize: CHUNK } as ZlibOptions)
      .on('data', (chunk) => unpacked.push(chunk))
      .on('error', (error) => {
        throw new Error(
          `${name} is damaged gzip: ${(error as Error).message.replace('zlib: ', '')}`,
        );
      });

  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      if (!stream && chunk[at] === 0) {
        at++;
        continue;
      }
      const piece = chunk.subarray(at, at + PIECE);
      stream ??= open();
      stream.write(piece);
      // zlib stops at a zero after a member, and would ignore all the members that follow.
      const taken = (stream.handle as { bytesWritten: number }).bytesWritten;
      at += taken;
      if (taken < piece.length) {
        stream.close();
        stream = undefined;
      }
      yield* unpacked.splice(0);
    }
  }
  stream?.end();
  yield* unpacked;
}
