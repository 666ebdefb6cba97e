import type { State } from './fan';
import type { Wave, WaveCurve } from './system';

function shock(gamma: number, [density, velocity, pressure]: State, level: number): Wave {
  const mu = (gamma - 1) / (gamma + 1);
  const massFlux = Math.sqrt(((gamma + 1) / 2) * density) * Math.sqrt(level + mu * pressure);
  const speed = velocity - massFlux / density;
  const compression = (level + mu * pressure) / (mu * level + pressure);
  return { head: speed, tail: speed, behind: [density * compression, velocity - (level - pressure) / massFlux, level] };
}

/** Keeps the entropy and u + 2 c / (gamma - 1), so the share of the sound speed that is left fixes the state. */
function rarefaction(gamma: number, [density, velocity, pressure]: State, level: number): Wave {
  const sound = Math.sqrt((gamma * pressure) / density);
  const power = 2 / (gamma - 1);
  const stateWith = (share: number): State => [
    density * share ** power,
    velocity + power * sound * (1 - share),
    pressure * share ** (gamma * power),
  ];
  const shareBehind = pressure > 0 ? (level / pressure) ** (1 / (gamma * power)) : 1;
  const behind = stateWith(shareBehind);
  return {
    head: velocity - sound,
    tail: behind[1] - sound * shareBehind,
    behind,
    inside: (speed) => stateWith(Math.max(0, (power + (velocity - speed) / sound) / (power + 1))),
  };
}

export function eulerCurve(gamma: number): WaveCurve {
  return (ahead, level) => (level > ahead[2] ? shock : rarefaction)(gamma, ahead, level);
}
