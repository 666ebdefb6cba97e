// What a pass finds out about the tile that it has computed.
import { Output } from '../abi';
import { measureForcing } from '../forcing/limits';
import { rowBit } from '../formulas/program';
import { scan } from '../kernels/arrays';
import { constant, isAtMost, lesser, read, smallestLane, VECTOR } from '../kernels/lanes';
import { law } from '../law';
import { mesh, step } from '../layout';
import { loadInputs } from '../mesh/inputs';
import { cells, stride } from '../mesh/tile';
import { measureOutput } from '../scalar/tile';
import { findings } from '../scratch';
import { computeCoefficients } from '../systems/coefficients';

/** Notes in the thread's findings whether the states of a law without a maximum principle are physical. */
export function inspectTile(states: usize, hasCoefficients: bool, isLenient: bool, measuresSpeeds: bool): void {
  if (law.coefficients && !hasCoefficients) {
    loadInputs(rowBit(Output.Coefficient), 0);
    computeCoefficients(0, cells * stride);
  }
  if (law.inspect(states, isLenient, measuresSpeeds, 0, cells * stride)) findings().hasFailed = true;
}

function noteThinnest(values: usize, bytes: i32): void {
  const dry = constant(step.dry);
  let least = constant(Infinity);
  // A dry cell becomes NaN, which is dropped. Lanes past the end can only cause a needless scan.
  for (let at = 0; at < bytes; at += VECTOR)
    least = lesser(least, v128.or(read(values + at), isAtMost(read(values + at), dry)));
  findings().thinnest = min(findings().thinnest, smallestLane(least));
}

/** Of the first variable. */
export function noteRange(values: usize): void {
  scan(findings(), values, cells * stride);
  if (mesh.checksSteps && law.hasVector) noteThinnest(values, cells * stride);
}

/** Notes all that bounds the next step. `hasCoefficients` tells whether those of this moment are in scratch space. */
export function measureTile(index: i32, states: usize, hasCoefficients: bool, isLenient: bool): void {
  if (law.hasMaximumPrinciple) measureOutput(index, states);
  else {
    inspectTile(states, hasCoefficients, isLenient, true);
    noteRange(states);
  }
  if (mesh.isForced) measureForcing(states);
}
