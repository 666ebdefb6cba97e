// A module of its own, which reverses scripts/pack-binary.mjs. JavaScript that runs only once takes ten times as long.

/** One of the 92 characters from '#' on, after a ' ' for 92 more or a '!' for 184 more. */
@inline
function valueAt(at: usize): i32 {
  const first = <i32>load<u8>(at);
  return first < 35 ? 92 * (first - 31) + load<u8>(at, 1) - 35 : first - 35;
}

@inline
function after(at: usize): usize {
  return at + (load<u8>(at) < 35 ? 2 : 1);
}

/** Memory holds the text of the code up to `locals`, and that of the locals up to `end`. Returns the end of the binary, which follows. */
export function unpack(locals: usize, end: usize): usize {
  let out = end;
  for (let at: usize = 0, local = locals; at < locals; at = after(at)) {
    const byte = <u8>(valueAt(at) - 16);
    store<u8>(out++, byte);
    if (byte < 0x20 || byte > 0x22 || local === end) continue;
    store<u8>(out++, valueAt(local));
    local = after(local);
  }
  return out;
}
