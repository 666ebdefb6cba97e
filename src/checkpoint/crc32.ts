let tables: Int32Array | undefined;

/** Table k holds the remainder of a byte followed by k zero bytes, so that eight bytes go in one round. */
function buildTables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let index = 0; index < table.length; index++) {
    let crc = index < 256 ? index : table[index - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[index] = crc;
  }
  return table;
}

function remainderOf(table: Int32Array, first: number, word: number): number {
  const low = table[first + 768 + (word & 255)] ^ table[first + 512 + ((word >>> 8) & 255)];
  return low ^ table[first + 256 + ((word >>> 16) & 255)] ^ table[first + (word >>> 24)];
}

/** The CRC-32 of zlib and PNG. Libraries build their tables at import, which the core cannot afford. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  tables ??= buildTables();
  const table = tables;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    crc = remainderOf(table, 1024, crc ^ view.getInt32(at, true)) ^ remainderOf(table, 0, view.getInt32(at + 4, true));
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
