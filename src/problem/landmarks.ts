import { invalid, tooLarge } from '../errors';
import { LIMITS } from '../limits';
import type { Landmarks, ScalarFlux } from './equations';
import { rounded } from './messages';
import type { Interval } from './types';

const SAMPLES = 4096;
const KEY = 'equation.flux';

interface Sample {
  u: number;
  value: number;
  speed: number;
}

function sampleAt(flux: ScalarFlux, u: number): Sample {
  return { u, value: flux.value(u), speed: flux.speed(u) };
}

function samplesOn(flux: ScalarFlux, [low, high]: Interval): Sample[] {
  const samples: Sample[] = [];
  for (let k = 0; k < SAMPLES; k++) samples.push(sampleAt(flux, low + ((high - low) * k) / SAMPLES));
  return [...samples, sampleAt(flux, high)];
}

const isFinitePoint = ({ value, speed }: Sample): boolean => Number.isFinite(value + speed);

/** Where `direction * f'` peaks, starting from the best sample `u` in [low, high]. */
function refinePeak(flux: ScalarFlux, direction: number, low: number, u: number, high: number): number {
  let [left, best, right] = [low, u, high];
  for (let pass = 0; pass < 100; pass++) {
    const probe = best - left > right - best ? (left + best) / 2 : (best + right) / 2;
    if (direction * flux.speed(probe) > direction * flux.speed(best)) {
      [left, best, right] = probe < best ? [left, probe, best] : [best, probe, right];
    } else if (probe < best) left = probe;
    else right = probe;
  }
  return best;
}

function findInflections(flux: ScalarFlux, samples: Sample[]): number[] {
  const [points, speeds] = [samples.map(({ u }) => u), samples.map(({ speed }) => speed)];
  // A function's speed is a difference quotient, which is far noisier than a derivative.
  const noise = flux.formulas ? 1e-11 : 1e-6;
  const typical = Math.abs(speeds[speeds.length >> 1]) + Math.abs(speeds[speeds.length >> 2]);
  const found: number[] = [];
  let [direction, peak] = [0, 0];
  for (let k = 1; k < points.length; k++) {
    const change = speeds[k] - speeds[peak];
    if (direction * change > 0) peak = k;
    else if (Math.abs(change) > noise * (typical + Math.abs(speeds[peak]))) {
      if (direction !== 0) found.push(refinePeak(flux, direction, points[peak - 1], points[peak], points[peak + 1]));
      [direction, peak] = [Math.sign(change), k];
    }
  }
  return found;
}

/** The last point from `inside` towards `outside` at which `holds` is true. */
export function bisect(holds: (u: number) => boolean, inside: number, outside: number): number {
  let [yes, no] = [inside, outside];
  for (let pass = 0; pass < 100; pass++) {
    const middle = (yes + no) / 2;
    if (middle === yes || middle === no) break;
    if (holds(middle)) yes = middle;
    else no = middle;
  }
  return yes;
}

function findSonicPoints(flux: ScalarFlux, samples: Sample[]): number[] {
  const moving = samples.filter(({ speed }) => speed !== 0);
  const found: number[] = [];
  for (let k = 1; k < moving.length; k++) {
    const [from, to, before] = [moving[k - 1].u, moving[k].u, Math.sign(moving[k - 1].speed)];
    if (Math.sign(moving[k].speed) === before) continue;
    // Zero is the commonest sonic point, and halving would never reach it.
    const isZero = from < 0 && to > 0 && flux.speed(0) === 0;
    found.push(isZero ? 0 : bisect((w) => Math.sign(flux.speed(w)) === before, from, to));
  }
  return found;
}

/** The landmarks of a flux on an interval. Those of a custom flux are found by sampling. */
export function landmarksOf(flux: ScalarFlux, range: Interval): Landmarks {
  if (flux.landmarks) return flux.landmarks;
  const samples = samplesOn(flux, range).filter(isFinitePoint);
  const inflections = findInflections(flux, samples);
  const sonic = findSonicPoints(
    flux,
    [...samples, ...inflections.map((u) => sampleAt(flux, u))].sort((a, b) => a.u - b.u),
  );
  if (Math.max(sonic.length, inflections.length) > LIMITS.fluxLandmarks) {
    throw tooLarge(KEY, `it turns more than ${LIMITS.fluxLandmarks} times on the range of the data.`);
  }
  const moving = samples.find(({ speed }) => speed !== 0);
  return { sonic, inflections, direction: moving && Math.sign(moving.speed) };
}

export function between(points: readonly number[], low: number, high: number): number[] {
  return points.filter((u) => low < u && u < high);
}

/** The largest |f'| on [low, high]. */
export function maxSpeed(flux: ScalarFlux, { inflections }: Landmarks, low: number, high: number): number {
  let largest = Math.max(Math.abs(flux.speed(low)), Math.abs(flux.speed(high)));
  for (const u of inflections) if (low < u && u < high) largest = Math.max(largest, Math.abs(flux.speed(u)));
  return largest;
}

/** No step is stable for a flux with a jump, a pole or an infinite slope on the range of the data. */
export function checkLipschitz(flux: ScalarFlux, landmarks: Landmarks, range: Interval): void {
  const samples = samplesOn(flux, range);
  const where = `which is in the range of the data, [${range.map(rounded).join(', ')}]`;
  const bad = samples.find((sample) => !isFinitePoint(sample));
  if (bad) throw invalid(KEY, `it or its slope is not finite at u = ${rounded(bad.u)}, ${where}.`);
  const speed = maxSpeed(flux, landmarks, ...range);
  const sampledSpeed = samples.reduce((largest, sample) => Math.max(largest, Math.abs(sample.speed)), 0);
  const near = 1e-10 * (range[1] - range[0]);
  const slope = (u: number): number => Math.abs(flux.speed(u)) || 0;
  const pole = between(landmarks.inflections, range[0] - near, range[1] + near).find(
    (u) =>
      slope(u) > Math.min(1e6 * sampledSpeed, 1e-3 * sampledSpeed + 2 * Math.max(slope(u - near), slope(u + near))),
  );
  const jump = samples.slice(1).find(({ u, value }, k) => {
    const before = samples[k];
    return Math.abs(value - before.value) > 2 * speed * (u - before.u) + 1e-9 * (Math.abs(value) + speed);
  });
  const fault = pole ?? jump?.u;
  if (fault !== undefined)
    throw invalid(KEY, `it jumps or has an infinite slope near u = ${rounded(fault)}, ${where}.`);
}
