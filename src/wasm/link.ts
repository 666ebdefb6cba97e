import { Key } from '../../assembly/abi';
import type { Core } from './core';

/** Has a core evaluate its model by a module from emit.ts. */
export type Link = (binary: Uint8Array<ArrayBuffer>) => void;

export function linkOf({ memory, table, tvd_get }: Core): Link {
  const slot = tvd_get(Key.EmittedSlot);
  const none = table.get(slot);
  return (binary) => {
    table.set(slot, none);
    try {
      table.set(slot, new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports.evaluate);
    } catch {
      // Where the host refuses to compile, the interpreter gives the same bits.
    }
  };
}
