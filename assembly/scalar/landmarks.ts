// The points where f' changes sign (sonic) or turns (inflections). Between them f and f' are monotone,
// which makes the Godunov and Engquist-Osher fluxes and the largest speed exact for any flux.
import { Equation, Landmark, MAX_LANDMARKS, Status } from '../abi';
import { Range } from '../kernels/arrays';
import { LANDMARK_BYTES, LANDMARKS, settings } from '../layout';
import { advectionSpeed, fluxAt, speedAt } from './equations';

/** The landmarks of one axis, valid from `low` to `high`. Each kind is in increasing order. */
@unmanaged
export class Survey extends Range {
  /** The sign of f' below the first sonic point. */
  direction: i32;
  sonicCount: i32;
  inflectionCount: i32;

  @inline
  address(kind: Landmark, index: i32): usize {
    return changetype<usize>(this) + 64 + (kind * MAX_LANDMARKS + index) * 16;
  }

  @inline
  point(kind: Landmark, index: i32): f64 {
    return load<f64>(this.address(kind, index));
  }

  /** f at a sonic point, |f'| at an inflection. */
  @inline
  value(kind: Landmark, index: i32): f64 {
    return load<f64>(this.address(kind, index), 8);
  }
}

@inline
export function surveyOf(axis: i32): Survey {
  return changetype<Survey>(LANDMARKS + axis * LANDMARK_BYTES);
}

export function beginSurvey(axis: i32, low: f64, high: f64, direction: i32): void {
  const survey = surveyOf(axis);
  survey.low = low;
  survey.high = high;
  survey.direction = direction;
  survey.sonicCount = 0;
  survey.inflectionCount = 0;
}

export function addLandmark(axis: i32, kind: Landmark, u: f64): Status {
  const survey = surveyOf(axis);
  const isSonic = kind === Landmark.Sonic;
  const count = isSonic ? survey.sonicCount : survey.inflectionCount;
  if (count === MAX_LANDMARKS) return Status.TooLarge;
  if (!isFinite(u) || (count > 0 && u < survey.point(kind, count - 1))) return Status.BadArgument;
  store<f64>(survey.address(kind, count), u);
  store<f64>(survey.address(kind, count), isSonic ? fluxAt(axis, u) : abs(speedAt(axis, u)), 8);
  if (isSonic) survey.sonicCount++;
  else survey.inflectionCount++;
  return Status.Ok;
}

/** A custom flux gets an empty survey, for the host to replace. */
export function surveyBuiltIn(axis: i32): void {
  const equation = settings.equation;
  const rises = equation === Equation.Traffic || (equation === Equation.Advection && advectionSpeed(axis) >= 0);
  beginSurvey(axis, equation === Equation.Custom ? Infinity : -Infinity, Infinity, rises ? 1 : -1);
  if (equation === Equation.Traffic) addLandmark(axis, Landmark.Sonic, settings.parameterB / 2);
  if (equation === Equation.Burgers || equation === Equation.BuckleyLeverett) addLandmark(axis, Landmark.Sonic, 0);
  if (equation !== Equation.BuckleyLeverett) return;
  addLandmark(axis, Landmark.Sonic, 1);
  // The three roots of 2 u^3 - 3 u^2 + a / (1 + a), by Viete's formula.
  const angle = 2 * Math.atan2(sqrt(settings.parameterA), 1);
  for (let turn = 1; turn <= 3; turn++)
    addLandmark(axis, Landmark.Inflection, 0.5 + Math.cos((angle + 2 * Math.PI * turn) / 3));
}

/** The largest |f'| on a range. */
export function largestSpeed(axis: i32, range: Range): f64 {
  const survey = surveyOf(axis);
  let largest = max(abs(speedAt(axis, range.low)), abs(speedAt(axis, range.high)));
  for (let index = 0; index < survey.inflectionCount; index++) {
    const u = survey.point(Landmark.Inflection, index);
    if (range.low < u && u < range.high) largest = max(largest, survey.value(Landmark.Inflection, index));
  }
  return largest;
}

/** 1 if every wave in a range moves right, -1 if every one moves left, and otherwise 0. */
export function directionOn(axis: i32, range: Range): i32 {
  const survey = surveyOf(axis);
  let direction = survey.direction;
  for (let index = 0; index < survey.sonicCount && survey.point(Landmark.Sonic, index) < range.high; index++) {
    if (survey.point(Landmark.Sonic, index) > range.low) return 0;
    direction = -direction;
  }
  return direction;
}
