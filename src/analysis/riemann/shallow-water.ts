import type { WaveCurve } from './system';

/** A bore obeys the Rankine-Hugoniot conditions; a rarefaction keeps u + 2 sqrt(g h). */
export function shallowWaterCurve(gravity: number): WaveCurve {
  return ([depth, velocity], level) => {
    if (level > depth) {
      const factor = Math.sqrt((gravity / 2) * (1 / level + 1 / depth));
      const speed = velocity - level * factor;
      return { head: speed, tail: speed, behind: [level, velocity - (level - depth) * factor] };
    }
    const [celerity, celerityBehind] = [Math.sqrt(gravity * depth), Math.sqrt(gravity * level)];
    const invariant = velocity + 2 * celerity;
    return {
      head: velocity - celerity,
      tail: invariant - 3 * celerityBehind,
      behind: [level, invariant - 2 * celerityBehind],
      inside: (speed) => [((invariant - speed) / 3) ** 2 / gravity, (invariant + 2 * speed) / 3],
    };
  };
}
