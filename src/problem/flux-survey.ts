import type { Landmarks, ScalarFlux } from './equations';
import { between, checkLipschitz, landmarksOf } from './landmarks';
import type { Interval } from './types';

const NO_LANDMARKS: Landmarks = { sonic: [], inflections: [] };

/** The landmarks of each axis's flux, kept valid as inflow or overshoot widens the range of the solution. */
export class FluxSurvey {
  /** Where the landmarks are known. Undefined for built-in laws, and until the first `cover`. */
  range: Interval | undefined;
  landmarks: Landmarks[];
  private readonly isCustom: boolean;

  constructor(private readonly fluxes: readonly ScalarFlux[]) {
    this.isCustom = fluxes.some((flux) => !flux.landmarks);
    this.landmarks = fluxes.map((flux) => flux.landmarks ?? NO_LANDMARKS);
  }

  cover(low: number, high: number): void {
    if (!this.isCustom || (this.range && this.range[0] <= low && high <= this.range[1])) return;
    const margin = Math.max((high - low) / 4, 1e-3 * Math.max(Math.abs(low), Math.abs(high))) || 1e-3;
    const range: Interval = [low - margin, high + margin];
    const landmarks = this.fluxes.map((flux) => landmarksOf(flux, range));
    for (const [axis, flux] of this.fluxes.entries()) checkLipschitz(flux, landmarks[axis], [low, high]);
    this.range = range;
    this.landmarks = landmarks;
  }

  /** Repeats an earlier survey, so that a resumed run has the same landmarks to the last bit. */
  repeat(range: Interval): void {
    if (!this.isCustom) return;
    this.range = range;
    this.landmarks = this.fluxes.map((flux) => landmarksOf(flux, range));
  }

  hasInflection(low: number, high: number): boolean {
    const edge = 1e-6 * (high - low);
    return this.landmarks.some(({ inflections }) => between(inflections, low + edge, high - edge).length > 0);
  }
}
