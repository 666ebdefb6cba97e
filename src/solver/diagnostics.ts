import type { Setup } from '../problem/resolve';
import type { RealArray } from '../problem/types';
import { type CellReader, fieldReader, variableReader } from './state-reader';
import type { Diagnostics, ScalarDiagnostics } from './types';

const BLOCK = 2048;

/** A running sum that keeps what each addition rounds off (Knuth's two-sum). */
export class CompensatedSum {
  private sum = 0;
  private lost = 0;

  add(value: number): void {
    const sum = this.sum + value;
    const taken = sum - this.sum;
    this.lost += this.sum - (sum - taken) + (value - taken);
    this.sum = sum;
  }

  get total(): number {
    return this.sum + this.lost;
  }
}

class Tally {
  readonly mass = new CompensatedSum();
  readonly variation = new CompensatedSum();
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;

  addCells(values: Float64Array): void {
    let { min, max } = this;
    let sum = 0;
    let lost = 0;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      const next = sum + value;
      const taken = next - sum;
      lost += sum - (next - taken) + (value - taken);
      sum = next;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    this.mass.add(sum);
    this.mass.add(lost);
    Object.assign(this, { min, max });
  }

  /** The terms have one sign, so a block loses nothing to cancellation. */
  addJumps(before: Float64Array, after: Float64Array, faceLength: number): void {
    let sum = 0;
    for (let k = 0; k < after.length; k++) sum += Math.abs(after[k] - before[k]);
    this.variation.add(sum * faceLength);
  }
}

/** Reads the mesh a block at a time, so that it needs no full-size copy. */
function measure({ axes, boundaries }: Setup, read: CellReader): ScalarDiagnostics {
  const [{ cells: width, spacing: dx }, { cells: height, spacing: dy } = { cells: 1, spacing: 1 }] = axes;
  const [wrapsX, wrapsY] = [0, 2].map((side) => boundaries[side]?.name === 'periodic');
  const [buffer, bufferBelow] = [new Float64Array(BLOCK + 1), new Float64Array(BLOCK)];
  const tally = new Tally();
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column += BLOCK) {
      const first = row * width + column;
      const block = buffer.subarray(1, 1 + Math.min(BLOCK, width - column));
      read(first, block);
      read(column > 0 ? first - 1 : wrapsX ? first + width - 1 : first, buffer.subarray(0, 1));
      tally.addCells(block);
      tally.addJumps(buffer, block, dy);
      if (row === 0 && !wrapsY) continue;
      const below = bufferBelow.subarray(0, block.length);
      read(((row + height - 1) % height) * width + column, below);
      tally.addJumps(below, block, dx);
    }
  }
  return { mass: tally.mass.total * dx * dy, min: tally.min, max: tally.max, totalVariation: tally.variation.total };
}

export function diagnose(setup: Setup, variables: RealArray[], dry: number): Diagnostics {
  const ofFields = setup.fields.map((_, field) => measure(setup, fieldReader(setup, variables, field, dry)));
  if (setup.law.kind === 'scalar') return ofFields[0];
  const integrals = setup.variables.map((name, index) =>
    index === 0 ? ['mass', ofFields[0].mass] : [name, measure(setup, variableReader(variables[index])).mass],
  );
  const measures = (['min', 'max', 'totalVariation'] as const).map((name) => [
    name,
    Object.fromEntries(setup.fields.map((field, index) => [field, ofFields[index][name]])),
  ]);
  return Object.fromEntries([...integrals, ...measures]);
}
