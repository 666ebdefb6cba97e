import { invalid } from '../errors';
import { compile } from './formula/evaluate';
import { parseFormula } from './formula/parse';
import { type Tree, variablesOf } from './formula/tree';
import { rounded } from './messages';
import type { Limiter, LimiterName } from './types';

export type Phi = (r: number) => number;

export interface ResolvedLimiter {
  name: Exclude<LimiterName, 'muscl'> | 'custom';
  /** The function of (2.29). UNO2 and WENO5 read five cells and have none. */
  phi?: Phi;
  kappa?: number;
  /** The formula of a custom limiter, unless it was given as a function. */
  formula?: Tree;
}

/** Stands for an infinite ratio, and its inverse for a vanishing one. */
export const HUGE_RATIO = 1e30;

const { abs, max, min } = Math;

/** (5.41) */
function lagrange(r: number): number {
  if (r <= -3) return 0;
  if (r <= -1) return (r + 3) / 4;
  if (r <= 0) return -r / 2;
  if (r <= 1 / 3) return (5 * r) / 2;
  return r <= 3 ? (r + 3) / 4 : 3 / 2;
}

const PHI = {
  lagrange,
  upwind: (): number => 0, // (6.13)
  'lax-wendroff': (): number => 1, // (6.14)
  mc: (r: number): number => max(0, min(2 * r, (1 + r) / 2, 2)), // (6.15)
  minmod: (r: number): number => max(0, min(r, 1)), // (6.16)
  superbee: (r: number): number => max(0, min(2 * r, 1), min(r, 2)), // (6.17)
  'minmod-abs': (r: number): number => min(abs(r), 1), // (6.18)
  'van-leer': (r: number): number => (r + abs(r)) / (1 + abs(r)),
  'van-albada': (r: number): number => (r * (1 + r)) / (1 + r * r), // (2.37)
  koren: (r: number): number => max(0, min(2 * r, (2 + r) / 3, 2)),
  quick: (r: number): number => (r + 3) / 4, // Example 2.1
};

/** (2.36), turned from psi into phi by (2.28). */
function kappaPhi(kappa: number): Phi {
  const beta = (3 - kappa) / (1 - kappa);
  return (r) => (r <= 0 ? 0 : (min((1 - kappa) * r, 3 - kappa) + (1 + kappa) * min(1, beta * r)) / 2);
}

/** A formula such as r * min(1, 1/r) may have only a limit at 0. */
function definedAtZero(phi: Phi): Phi {
  const limit = phi(1 / HUGE_RATIO);
  const atZero = Number.isFinite(phi(0)) ? phi(0) : abs(limit) < 1e-20 ? 0 : limit;
  return (r) => (abs(r) < 1 / HUGE_RATIO ? atZero : phi(r));
}

let ratios: readonly number[] | undefined;

/** Increasing ratios of both signs: a fine grid where limiters have their corners, and a geometric one elsewhere. */
export function sampleRatios(): readonly number[] {
  if (ratios) return ratios;
  const positive = new Set([HUGE_RATIO]);
  for (let k = 1; k <= 1200; k++) positive.add(k / 120).add(120 / k);
  for (let k = -96; k <= 96; k++) positive.add(2 ** (k / 4));
  const sorted = [...positive].sort((a, b) => a - b);
  ratios = [...sorted.map((r) => -r).reverse(), 0, ...sorted];
  return ratios;
}

function parsePhi(text: string, parameters: Record<string, Tree>): Tree {
  if (Object.hasOwn(parameters, 'r'))
    throw invalid('parameters.r', 'it would hide the r of limiter.phi; choose another name.');
  const formula = parseFormula(text, { r: { variable: 0 }, ...parameters }, 'limiter.phi');
  if ([...variablesOf(formula)].every((variable) => variable === 0)) return formula;
  throw invalid('limiter.phi', 'it may use only parameters that are numbers, not ones that vary.');
}

function customLimiter(source: string | Phi, parameters: Record<string, Tree>): ResolvedLimiter {
  const formula = typeof source === 'string' ? parsePhi(source, parameters) : undefined;
  const phi = definedAtZero(formula === undefined ? (source as Phi) : compile(formula));
  const [bad] = sampleRatios()
    .filter((r) => !Number.isFinite(phi(r)))
    .sort((a, b) => abs(Math.log(abs(a))) - abs(Math.log(abs(b))));
  if (bad !== undefined) throw invalid('limiter.phi', `it is ${phi(bad)} at r = ${rounded(bad)}; it must be finite.`);
  return { name: 'custom', phi, formula };
}

export function resolveLimiter(limiter: Limiter, parameters: Record<string, Tree> = {}): ResolvedLimiter {
  const choice = typeof limiter === 'string' ? { name: limiter } : limiter;
  if (choice.name === 'custom') return customLimiter(choice.phi, parameters);
  if (choice.name === 'uno2' || choice.name === 'weno5') return { name: choice.name };
  if (choice.name === 'kappa') {
    const { kappa = 1 / 3 } = choice as { kappa?: number };
    return { name: 'kappa', phi: kappaPhi(kappa), kappa };
  }
  const name = choice.name === 'muscl' ? 'mc' : choice.name;
  return { name, phi: PHI[name] };
}
