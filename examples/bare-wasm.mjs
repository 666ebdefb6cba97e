// The standalone module with no wrapper, as a host in any language would call it. The numbers are in include/tvd.h.
import { readFile } from 'node:fs/promises';

const KEY = { equation: 1, cellsX: 4, time: 37, mass: 71 };
const BURGERS = 2;
const CELLS = 1000;

const bytes = await readFile(new URL(import.meta.resolve('tvd-solver/tvd.wasm')));
const tvd = (await WebAssembly.instantiate(bytes)).instance.exports;
if (tvd.tvd_abi_version() !== 1) throw new Error('Another version of the ABI');

function check(status) {
  if (status < 0) throw new Error(`Status ${status}`);
}

/** The state moves with each step, so ask for its address every time. */
const state = () => new Float64Array(tvd.memory.buffer, tvd.tvd_state(0) >>> 0, CELLS);

check(tvd.tvd_set(KEY.equation, BURGERS));
check(tvd.tvd_set(KEY.cellsX, CELLS));
check(tvd.tvd_configure());
state().set(Array.from({ length: CELLS }, (_, j) => 0.25 + 0.5 * Math.sin((2 * Math.PI * (j + 0.5)) / CELLS)));

check(tvd.tvd_advance(0.6, 1_000_000));
check(tvd.tvd_diagnose(0));
const [time, mass] = [tvd.tvd_get(KEY.time), tvd.tvd_get(KEY.mass)];
console.log(`At t = ${time} the mass is ${mass.toFixed(12)}, and u(0.4) = ${state()[400].toFixed(4)}`);
