import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Key, Status } from '../../assembly/abi';

export const FILES = { f64: 'dist/tvd.wasm', f32: 'dist/tvd-f32.wasm' };
export const MODULES = {
  f64: new WebAssembly.Module(readFileSync(FILES.f64)),
  f32: new WebAssembly.Module(readFileSync(FILES.f32)),
};

export async function bare(precision = 'f64') {
  return (await WebAssembly.instantiate(MODULES[precision])).exports;
}

export const ok = (status) => expect(Status[status]).toBe('Ok');

/** `settings` maps the names of keys to values. */
export function configure(tvd, settings) {
  for (const [key, value] of Object.entries(settings)) ok(tvd.tvd_set(Key[key], value));
  ok(tvd.tvd_configure());
  return tvd;
}

export function stateOf(tvd, cells, variable = 0) {
  const View = tvd.tvd_get(Key.RealBytes) === 8 ? Float64Array : Float32Array;
  return new View(tvd.memory.buffer, tvd.tvd_state(variable) >>> 0, cells);
}

/** A bare instance that starts from `variables`, an array for each conserved variable. */
export async function started(settings, variables, precision = 'f64') {
  const tvd = configure(await bare(precision), settings);
  for (const [index, values] of variables.entries()) stateOf(tvd, values.length, index).set(values);
  return tvd;
}
