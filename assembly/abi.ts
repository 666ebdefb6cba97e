// The numbers of the ABI. include/tvd.h repeats them for C, and docs/abi.md explains them.

export const ABI_VERSION = 1;

export enum Status {
  Ok = 0,
  AnotherPass = 1,
  Shorten = 2,
  BadArgument = -1,
  BadCombination = -2,
  BadOrder = -3,
  TooLarge = -4,
  BadState = -5,
  BlowUp = -6,
  StepTooLarge = -7,
  NoConvergence = -8,
  Stalled = -9,
  NeedsSurvey = -10,
}

export enum Key {
  // Setting one of these calls for tvd_configure.
  Equation = 1,
  ParameterA = 2,
  ParameterB = 3,
  CellsX = 4,
  CellsY = 5,
  CellWidthX = 6,
  CellWidthY = 7,
  BoundaryLeft = 8,
  BoundaryRight = 9,
  BoundaryBottom = 10,
  BoundaryTop = 11,
  NumericalFlux = 12,
  Integrator = 13,
  Threads = 14,
  ParameterC = 15,
  SystemVariables = 16,
  NormalX = 17,
  NormalY = 18,
  Arrays = 19,
  SolidArray = 20,
  Splitting = 21,
  OriginX = 22,
  OriginY = 23,
  // These may change between steps.
  Limiter = 32,
  Kappa = 33,
  SlopeBound = 34,
  Cfl = 35,
  Dt = 36,
  Time = 37,
  Steps = 38,
  AnchorTime = 39,
  AnchorSteps = 40,
  LowBound = 41,
  HighBound = 42,
  HostShortens = 43,
  SkipsShortCuts = 44,
  // These can only be read.
  RealBytes = 64,
  Variables = 65,
  GhostLayers = 66,
  Chunks = 67,
  StableStep = 68,
  RangeLow = 69,
  RangeHigh = 70,
  Mass = 71,
  Min = 72,
  Max = 73,
  TotalVariation = 74,
  NextStep = 75,
  DiffusiveStep = 76,
  EmittedSlot = 77,
}

export enum Equation {
  Advection = 1,
  Burgers = 2,
  Traffic = 3,
  BuckleyLeverett = 4,
  Custom = 5,
  ShallowWater = 6,
  Euler = 7,
  System = 8,
  Acoustics = 9,
}

export enum Limiter {
  Default = 0,
  Lagrange = 1,
  Mc = 2,
  Minmod = 3,
  MinmodAbs = 4,
  Superbee = 5,
  Upwind = 6,
  LaxWendroff = 7,
  Uno2 = 8,
  VanLeer = 9,
  VanAlbada = 10,
  Koren = 11,
  Quick = 12,
  Kappa = 13,
  Custom = 14,
  Weno5 = 15,
}

export enum NumericalFlux {
  Default = 0,
  Godunov = 1,
  EngquistOsher = 2,
  LaxFriedrichs = 3,
  Rusanov = 4,
  Hll = 5,
  Hllc = 6,
}

export enum Integrator {
  Default = 0,
  Heun = 1,
  Euler = 2,
  PredictorCorrector = 3,
  FivePoint = 4,
  Ssprk3 = 5,
  Hancock = 6,
  ModifiedExplicit = 7,
  ModifiedImplicit = 8,
}

export enum Boundary {
  Periodic = 0,
  Outflow = 1,
  Wall = 2,
  Inflow = 3,
  Host = 4,
  Discharge = 5,
  Level = 6,
}

export enum Splitting {
  Strang = 0,
  None = 1,
}

export enum Formula {
  Limiter = 0,
  FluxX = 1,
  SpeedX = 2,
  FluxY = 3,
  SpeedY = 4,
  Model = 5,
}

/** What the model reads. Each of the last four is the first of a row. */
export enum Register {
  X = 256,
  Y = 257,
  Time = 260,
  Dry = 261,
  Variable = 272,
  Coefficient = 288,
  Array = 320,
  Signal = 352,
}

/** What the model writes. Each is the first of a row of up to MAX_VARIABLES. */
export enum Output {
  Coefficient = 512,
  /** Those along y follow, MAX_VARIABLES further on. */
  Flux = 528,
  /** The slowest and the fastest. Those along y follow, likewise. */
  Speeds = 576,
  Positive = 624,
  Source = 640,
  Rate = 656,
  Diffusion = 672,
  Maximum = 688,
  /** The other sides follow, likewise. */
  Side = 704,
}

export enum Operation {
  Add = 0,
  Subtract = 1,
  Multiply = 2,
  Divide = 3,
  Min = 4,
  Max = 5,
  Less = 6,
  LessOrEqual = 7,
  Equal = 8,
  Choose = 9,
  Abs = 10,
  Sqrt = 11,
  Floor = 12,
  Sin = 13,
  Cos = 14,
  Exp = 15,
  Log = 16,
  Tanh = 17,
  Pow = 18,
  Atan2 = 19,
}

export enum Landmark {
  Sonic = 0,
  Inflection = 1,
}

export const MAX_THREADS = 64;
export const MAX_VARIABLES = 16;
export const MAX_ARRAYS = 32;
export const MAX_SIGNALS = 32;
export const MAX_GHOST_LAYERS = 9;
export const MAX_INSTRUCTIONS = 8192;
export const MAX_LANDMARKS = 256;
/** Registers 0 and 1 hold a formula's variables. */
export const MAX_REGISTERS = 256;
/** The points that one call of tvd_evaluate takes. */
export const MAX_POINTS = 1024;
