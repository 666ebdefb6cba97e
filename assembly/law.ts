// All that the drivers know of an equation. Its file in equations/ fills this record in; see docs/contributing.md.
//
// A scalar law with no varying coefficient has a maximum principle, and scalar/ runs it with the short cuts that
// follow from that. Any other runs in systems/. There a state is a group of planes, one for each variable and then one
// for each coefficient; `start` and `bytes` give the cells at hand, counted from the tile's cell 0.
import { NumericalFlux } from './abi';
import { LAW } from './layout';

/** A function of u over an array. `out` may be `u`. */
type ScalarLoop = (axis: i32, out: usize, u: usize, bytes: i32) => void;
/** A function of states and the coefficients that go with them, along an axis. */
export type StateLoop = (axis: i32, out: usize, states: usize, coefficients: usize, bytes: i32) => void;

@unmanaged
export class Law {
  /** Whether the parameters and formulas make sense. */
  isValid: bool;
  variables: i32;
  /** A bit for each NumericalFlux allowed. */
  numericalFluxes: u32;
  defaultFlux: NumericalFlux;
  hasMaximumPrinciple: bool;

  // With a maximum principle:
  /** f(u) is parameters[axis] u. */
  isLinear: bool;
  /** f(u) is u^2 / 2, for which there are fused loops. */
  isHalfSquare: bool;
  /** The landmarks come from the host. */
  isSurveyedByHost: bool;
  flux: ScalarLoop;
  /** f'(u) */
  speed: ScalarLoop;
  /** Gives the landmarks of an axis. */
  survey: (axis: i32) => void;

  // Without one:
  /** Variables 1 and on are the components of a vector. Their planes are turned so that the first is along the sweep. */
  hasVector: bool;
  /** A bit for each coefficient that the loops read from a plane, and for each of those that they need at the faces. */
  coefficients: u32;
  faceCoefficients: u32;
  /** Optional: copies cells from `homes()` to the planes `state`, and fills Group.Primitive for `faceStates`. */
  toPrimitive: ((state: usize, start: i32, bytes: i32) => void) | null;
  /** Writes each cell's states at its faces into Group.Left and Group.Right, moved on by `ratio` = dt/dx. */
  faceStates: (state: usize, ratio: f64, start: i32, bytes: i32) => void;
  /** Writes the numerical flux at the face after each cell. */
  faceFluxes: (flux: usize, start: i32, bytes: i32) => void;
  /**
   * Writes a mask of the states that are not physical to Plane.Faults, and tells whether there is one. `isLenient` is
   * for a step that has failed before. With `measuresSpeeds` it notes the largest wave speeds in the thread's findings.
   */
  inspect: (state: usize, isLenient: bool, measuresSpeeds: bool, start: i32, bytes: i32) => bool;
  /**
   * Optional: a one-step scheme's update from Group.Base and Group.Flux to `homes()`, in a loop that looks at what it
   * writes. True if all of that is plainly physical; it has then noted the speeds as `inspect` would.
   */
  finish: ((measuresSpeeds: bool, bytes: i32) => bool) | null;
  /** Cells that hold zeros stay so among their like, whatever the coefficients and solid cells. */
  isStillWhenEmpty: bool;
  /** It takes the boundaries Discharge and Level, and gives their flux in `faceFluxes`. */
  hasOpenEnds: bool;
  /**
   * Optional: a forward Euler stage of its own from Group.Flux, which keeps the state physical by itself. It gets the
   * flux at one more face on each side, and may change them all. `out` is not `origin`.
   */
  advance: ((out: usize, origin: usize, ratio: f64, start: i32, bytes: i32) => void) | null;
  /** Optional: corrects `out`, which is `origin` after a source. */
  limitSource: ((out: usize, origin: usize, bytes: i32) => void) | null;
  // For the general loops in systems/, where the equation uses them:
  /** The physical flux. */
  fluxOf: StateLoop;
  /** The slowest wave's speed, and a plane further on the fastest's. */
  speedsOf: StateLoop;

  /** The first is the default. */
  allowFluxes(
    first: NumericalFlux,
    second: NumericalFlux = NumericalFlux.Default,
    third: NumericalFlux = NumericalFlux.Default,
  ): void {
    this.defaultFlux = first;
    this.numericalFluxes = (1 << first) | (1 << second) | (1 << third);
  }

  describeScalar(flux: ScalarLoop, speed: ScalarLoop, survey: (axis: i32) => void): void {
    this.variables = 1;
    this.hasMaximumPrinciple = true;
    this.allowFluxes(NumericalFlux.Godunov, NumericalFlux.EngquistOsher, NumericalFlux.Rusanov);
    this.numericalFluxes |= 1 << NumericalFlux.LaxFriedrichs;
    this.flux = flux;
    this.speed = speed;
    this.survey = survey;
  }
}

@lazy
export const law = changetype<Law>(LAW);

/** Whether the defaults and bounds are those of systems. One variable takes the scalar ones, in either driver. */
@inline
export function isSystem(): bool {
  return law.variables > 1;
}

/** The planes that a group has for coefficients: up to the last that the law reads. */
@inline
export function coefficientPlanes(): i32 {
  return 32 - clz(law.coefficients);
}
