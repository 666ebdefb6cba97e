import { Equation, Formula, Key } from '../../assembly/abi';
import { TvdError } from '../errors';
import type { Tree } from '../problem/formula/tree';
import { BLOCK, type BlockEvaluator } from '../problem/sample';
import { uploadFormula } from './bytecode';
import { createCore, moduleFor } from './modules';

/** Evaluates initial data with the SIMD formula loops of a spare f64 instance; undefined if that cannot be had. */
export async function simdEvaluator(tree: Tree): Promise<BlockEvaluator | undefined> {
  try {
    const core = await createCore(await moduleFor('f64', false), 'f64');
    core.tvd_set(Key.Equation, Equation.Burgers);
    core.tvd_set(Key.CellsX, 1);
    uploadFormula(core, Formula.FluxX, tree);
    if (core.tvd_configure() !== 0) return undefined;
    const [first, second] = [0, 1].map(
      (variable) => new Float64Array(core.memory.buffer, core.tvd_points(variable), BLOCK),
    );
    return (x, y, out) => {
      first.set(x);
      second.set(y);
      core.tvd_evaluate(Formula.FluxX, out.length);
      out.set(first.subarray(0, out.length));
    };
  } catch (error) {
    if (error instanceof TvdError && error.code === 'unsupported') return undefined;
    throw error;
  }
}
