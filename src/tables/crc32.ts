let remainders: Int32Array | undefined;

function remainderOf(_: number, byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
}

/** The CRC-32 of zlib and PNG. Loading `node:zlib` would cost a cold start more than this does. */
export function crc32(bytes: Uint8Array): number {
  remainders ??= new Int32Array(256).map(remainderOf);
  const table = remainders;
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
