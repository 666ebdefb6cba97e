// A module of its own, which reverses scripts/pack-binary.mjs. JavaScript that runs only once takes ten times as long.

/**
 * Memory holds the text of the code up to `locals`, and that of the locals up to `end`. The binary follows, up to the
 * address returned. A value is one of the 92 characters from '#' on, after a ' ' for 92 more or a '!' for 184 more.
 */
export function unpack(locals: usize, end: usize): usize {
  let out = end;
  for (let at: usize = 0, local = locals; at < locals; ) {
    let value = <i32>load<u8>(at++);
    if (value < 35) value = 92 * (value - 31) + load<u8>(at++);
    store<u8>(out++, value - 51);
    if (<u32>(value - 51 - 0x20) > 2 || local === end) continue;
    value = load<u8>(local++);
    if (value < 35) value = 92 * (value - 31) + load<u8>(local++);
    store<u8>(out++, value - 35);
  }
  return out;
}
