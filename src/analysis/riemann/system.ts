import { bisect } from '../../problem/landmarks';
import { type Fan, mirrored, type State } from './fan';

/** A shock or rarefaction that runs leftwards into a given state. */
export interface Wave {
  /** The speed of its front. */
  head: number;
  /** The speed of its back; the same for a shock. */
  tail: number;
  behind: State;
  /** The state in a rarefaction, between head and tail. */
  inside?(speed: number): State;
}

/** The wave into `ahead` that leaves `level` behind it: the depth for water, the pressure for a gas. */
export type WaveCurve = (ahead: State, level: number) => Wave;

/** Levels are searched for by their logarithm, since one near a vacuum can be 1e-100. */
const LOG_RANGE = 700;

function stateIn({ head, tail, behind, inside }: Wave, ahead: State, speed: number): State {
  if (speed <= head) return ahead;
  return inside && speed < tail ? inside(speed) : behind;
}

/** Two waves, whose level is the one at which the fluid behind them has one velocity; or a void between them. */
export function systemFan(curve: WaveCurve, left: State, right: State): Fan {
  const image = mirrored(right);
  const collides = (level: number): boolean => curve(left, level).behind[1] + curve(image, level).behind[1] > 0;
  const hasVoid = left[0] === 0 || right[0] === 0 || !collides(Math.exp(-LOG_RANGE));
  const level = hasVoid ? 0 : Math.exp(bisect((log) => collides(Math.exp(log)), -LOG_RANGE, LOG_RANGE));
  const [first, last] = [left, image].map((ahead) => (ahead[0] > 0 ? curve(ahead, level) : undefined));

  const leftEdge = first ? first.behind[1] : Number.NEGATIVE_INFINITY;
  const rightEdge = last ? -last.behind[1] : Number.POSITIVE_INFINITY;
  const stateAt = (speed: number): State => {
    if (first && speed < leftEdge) return stateIn(first, left, speed);
    if (last && (speed >= rightEdge || !hasVoid)) return mirrored(stateIn(last, image, -speed));
    return left.map(() => 0);
  };
  return { slowest: first ? first.head : rightEdge, fastest: last ? -last.head : leftEdge, stateAt };
}
