// Compares the length of a 64-bit library with the one that its headers give.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** Several times what the headers of any of the three formats take. */
const HEAD_SIZE = 16_384;

/** False for a file of any other kind, which the system's loader refuses safely. */
export function isCutShort(file: string): boolean {
  const fd = openSync(file, 'r');
  try {
    const head = new Uint8Array(HEAD_SIZE);
    const headers = new DataView(head.buffer, 0, readSync(fd, head, 0, HEAD_SIZE, 0));
    return statedLength(headers) > fstatSync(fd).size;
  } catch (error) {
    if (error instanceof RangeError) return true; // It ends within its headers.
    throw error;
  } finally {
    closeSync(fd);
  }
}

function statedLength(headers: DataView): number {
  const u16 = (at: number) => headers.getUint16(at, true);
  const u32 = (at: number) => headers.getUint32(at, true);
  const u64 = (at: number) => u32(at) + u32(at + 4) * 2 ** 32;

  /** An ELF file ends in its section table: e_shoff + e_shentsize * e_shnum. */
  function elf(): number {
    return u64(0x28) + u16(0x3a) * u16(0x3c);
  }

  /** The furthest PointerToRawData + SizeOfRawData in the section table. */
  function pe(): number {
    const signature = u32(0x3c);
    let section = signature + 24 + u16(signature + 20);
    let end = 0;
    for (let left = u16(signature + 6); left > 0; left--, section += 40) {
      end = Math.max(end, u32(section + 20) + u32(section + 16));
    }
    return end;
  }

  /** The furthest fileoff + filesize among the LC_SEGMENT_64 commands. */
  function machO(): number {
    let command = 32;
    let end = 0;
    for (let left = u32(16); left > 0; left--) {
      if (u32(command) === 0x19) end = Math.max(end, u64(command + 40) + u64(command + 48));
      command += Math.max(u32(command + 4), 8);
    }
    return end;
  }

  if (u32(0) === 0x464c457f) return elf(); // "\x7fELF"
  if (u16(0) === 0x5a4d) return pe(); // "MZ"
  if (u32(0) === 0xfeedfacf) return machO();
  return 0;
}
