import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** Bit depth 8, indexed colour, and the only compression and filter methods, without interlacing. */
const FORMAT = Buffer.from([8, 3, 0, 0, 0]);

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** A data URL for an image given as rows, top first, of indices into a palette of "#rrggbb" colours. */
export function pngUrl(rows: readonly Uint8Array[], palette: readonly string[]): string {
  const noFilter = Uint8Array.of(0);
  const png = Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.concat([word(rows[0].length), word(rows.length), FORMAT])),
    chunk('PLTE', Buffer.from(palette.map((color) => color.slice(1)).join(''), 'hex')),
    chunk('IDAT', deflateSync(Buffer.concat(rows.flatMap((row) => [noFilter, row])))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}
