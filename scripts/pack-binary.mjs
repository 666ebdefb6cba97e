// A WebAssembly binary as ASCII text that gzip makes a sixth smaller than hexadecimal. assembly/unpacker reverses it.

/** local.get, local.set and local.tee */
const LOCAL_OPCODES = [0x20, 0x21, 0x22];
/** Puts the SIMD opcodes from 0xf0 on among the bytes that take one character. */
const ROTATION = 16;

/** One of the 92 characters from '#' on, after a ' ' for 92 more or a '!' for 184 more. */
const spell = (value) => ['', ' ', '!'][Math.floor(value / 92)] + String.fromCharCode(35 + (value % 92));

/** The numbers of locals go into a text of their own, since without them the code repeats far more. */
export function packBinary(bytes) {
  let [code, locals] = ['', ''];
  for (let at = 0; at < bytes.length; at++) {
    code += spell((bytes[at] + ROTATION) % 256);
    if (LOCAL_OPCODES.includes(bytes[at]) && at + 1 < bytes.length) locals += spell(bytes[++at]);
  }
  return [code, locals];
}
