/* The ABI of tvd.wasm and tvd-f32.wasm, version 1. See docs/abi.md.
 *
 * A host that embeds a WebAssembly engine uses the constants, and looks the functions up by these names
 * and with these signatures. An address is an offset into the module's exported `memory`, not a pointer. */
#ifndef TVD_H
#define TVD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TVD_ABI_VERSION 1
#define TVD_MAX_THREADS 64
#define TVD_MAX_VARIABLES 16
#define TVD_MAX_ARRAYS 32
#define TVD_MAX_SIGNALS 32
#define TVD_MAX_GHOST_LAYERS 9
#define TVD_MAX_INSTRUCTIONS 8192
#define TVD_MAX_LANDMARKS 256
#define TVD_MAX_REGISTERS 256
#define TVD_MAX_POINTS 1024

enum tvd_status {
  TVD_STATUS_OK = 0,
  TVD_STATUS_ANOTHER_PASS = 1,
  TVD_STATUS_SHORTEN = 2,
  TVD_STATUS_BAD_ARGUMENT = -1,
  TVD_STATUS_BAD_COMBINATION = -2,
  TVD_STATUS_BAD_ORDER = -3,
  TVD_STATUS_TOO_LARGE = -4,
  TVD_STATUS_BAD_STATE = -5,
  TVD_STATUS_BLOW_UP = -6,
  TVD_STATUS_STEP_TOO_LARGE = -7,
  TVD_STATUS_NO_CONVERGENCE = -8,
  TVD_STATUS_STALLED = -9,
  TVD_STATUS_NEEDS_SURVEY = -10,
};

enum tvd_key {
  /* Setting one of these calls for tvd_configure. */
  TVD_KEY_EQUATION = 1,
  TVD_KEY_PARAMETER_A = 2,
  TVD_KEY_PARAMETER_B = 3,
  TVD_KEY_CELLS_X = 4,
  TVD_KEY_CELLS_Y = 5,
  TVD_KEY_CELL_WIDTH_X = 6,
  TVD_KEY_CELL_WIDTH_Y = 7,
  TVD_KEY_BOUNDARY_LEFT = 8,
  TVD_KEY_BOUNDARY_RIGHT = 9,
  TVD_KEY_BOUNDARY_BOTTOM = 10,
  TVD_KEY_BOUNDARY_TOP = 11,
  TVD_KEY_NUMERICAL_FLUX = 12,
  TVD_KEY_INTEGRATOR = 13,
  TVD_KEY_THREADS = 14,
  TVD_KEY_PARAMETER_C = 15,
  TVD_KEY_SYSTEM_VARIABLES = 16,
  TVD_KEY_NORMAL_X = 17,
  TVD_KEY_NORMAL_Y = 18,
  TVD_KEY_ARRAYS = 19,
  TVD_KEY_SOLID_ARRAY = 20,
  TVD_KEY_SPLITTING = 21,
  TVD_KEY_ORIGIN_X = 22,
  TVD_KEY_ORIGIN_Y = 23,
  /* These may change between steps. */
  TVD_KEY_LIMITER = 32,
  TVD_KEY_KAPPA = 33,
  TVD_KEY_SLOPE_BOUND = 34,
  TVD_KEY_CFL = 35,
  TVD_KEY_DT = 36,
  TVD_KEY_TIME = 37,
  TVD_KEY_STEPS = 38,
  TVD_KEY_ANCHOR_TIME = 39,
  TVD_KEY_ANCHOR_STEPS = 40,
  TVD_KEY_LOW_BOUND = 41,
  TVD_KEY_HIGH_BOUND = 42,
  TVD_KEY_HOST_SHORTENS = 43,
  TVD_KEY_SKIPS_SHORT_CUTS = 44,
  /* These can only be read. */
  TVD_KEY_REAL_BYTES = 64,
  TVD_KEY_VARIABLES = 65,
  TVD_KEY_GHOST_LAYERS = 66,
  TVD_KEY_CHUNKS = 67,
  TVD_KEY_STABLE_STEP = 68,
  TVD_KEY_RANGE_LOW = 69,
  TVD_KEY_RANGE_HIGH = 70,
  TVD_KEY_MASS = 71,
  TVD_KEY_MIN = 72,
  TVD_KEY_MAX = 73,
  TVD_KEY_TOTAL_VARIATION = 74,
  TVD_KEY_NEXT_STEP = 75,
  TVD_KEY_DIFFUSIVE_STEP = 76,
  TVD_KEY_EMITTED_SLOT = 77,
};

enum tvd_equation {
  TVD_EQUATION_ADVECTION = 1,
  TVD_EQUATION_BURGERS = 2,
  TVD_EQUATION_TRAFFIC = 3,
  TVD_EQUATION_BUCKLEY_LEVERETT = 4,
  TVD_EQUATION_CUSTOM = 5,
  TVD_EQUATION_SHALLOW_WATER = 6,
  TVD_EQUATION_EULER = 7,
  TVD_EQUATION_SYSTEM = 8,
  TVD_EQUATION_ACOUSTICS = 9,
};

enum tvd_limiter {
  TVD_LIMITER_DEFAULT = 0,
  TVD_LIMITER_LAGRANGE = 1,
  TVD_LIMITER_MC = 2,
  TVD_LIMITER_MINMOD = 3,
  TVD_LIMITER_MINMOD_ABS = 4,
  TVD_LIMITER_SUPERBEE = 5,
  TVD_LIMITER_UPWIND = 6,
  TVD_LIMITER_LAX_WENDROFF = 7,
  TVD_LIMITER_UNO2 = 8,
  TVD_LIMITER_VAN_LEER = 9,
  TVD_LIMITER_VAN_ALBADA = 10,
  TVD_LIMITER_KOREN = 11,
  TVD_LIMITER_QUICK = 12,
  TVD_LIMITER_KAPPA = 13,
  TVD_LIMITER_CUSTOM = 14,
  TVD_LIMITER_WENO5 = 15,
};

enum tvd_numerical_flux {
  TVD_NUMERICAL_FLUX_DEFAULT = 0,
  TVD_NUMERICAL_FLUX_GODUNOV = 1,
  TVD_NUMERICAL_FLUX_ENGQUIST_OSHER = 2,
  TVD_NUMERICAL_FLUX_LAX_FRIEDRICHS = 3,
  TVD_NUMERICAL_FLUX_RUSANOV = 4,
  TVD_NUMERICAL_FLUX_HLL = 5,
  TVD_NUMERICAL_FLUX_HLLC = 6,
};

enum tvd_integrator {
  TVD_INTEGRATOR_DEFAULT = 0,
  TVD_INTEGRATOR_HEUN = 1,
  TVD_INTEGRATOR_EULER = 2,
  TVD_INTEGRATOR_PREDICTOR_CORRECTOR = 3,
  TVD_INTEGRATOR_FIVE_POINT = 4,
  TVD_INTEGRATOR_SSPRK3 = 5,
  TVD_INTEGRATOR_HANCOCK = 6,
  TVD_INTEGRATOR_MODIFIED_EXPLICIT = 7,
  TVD_INTEGRATOR_MODIFIED_IMPLICIT = 8,
};

enum tvd_boundary {
  TVD_BOUNDARY_PERIODIC = 0,
  TVD_BOUNDARY_OUTFLOW = 1,
  TVD_BOUNDARY_WALL = 2,
  TVD_BOUNDARY_INFLOW = 3,
  TVD_BOUNDARY_HOST = 4,
  TVD_BOUNDARY_DISCHARGE = 5,
  TVD_BOUNDARY_LEVEL = 6,
};

enum tvd_splitting {
  TVD_SPLITTING_STRANG = 0,
  TVD_SPLITTING_NONE = 1,
};

enum tvd_formula {
  TVD_FORMULA_LIMITER = 0,
  TVD_FORMULA_FLUX_X = 1,
  TVD_FORMULA_SPEED_X = 2,
  TVD_FORMULA_FLUX_Y = 3,
  TVD_FORMULA_SPEED_Y = 4,
  TVD_FORMULA_MODEL = 5,
};

/* What the model reads. Each of the last four is the first of a row. */
enum tvd_register {
  TVD_REGISTER_X = 256,
  TVD_REGISTER_Y = 257,
  TVD_REGISTER_TIME = 260,
  TVD_REGISTER_DRY = 261,
  TVD_REGISTER_VARIABLE = 272,
  TVD_REGISTER_COEFFICIENT = 288,
  TVD_REGISTER_ARRAY = 320,
  TVD_REGISTER_SIGNAL = 352,
};

/* What the model writes. Each is the first of a row of up to MAX_VARIABLES. */
enum tvd_output {
  TVD_OUTPUT_COEFFICIENT = 512,
  /* Those along y follow, MAX_VARIABLES further on. */
  TVD_OUTPUT_FLUX = 528,
  /* The slowest and the fastest. Those along y follow, likewise. */
  TVD_OUTPUT_SPEEDS = 576,
  TVD_OUTPUT_POSITIVE = 624,
  TVD_OUTPUT_SOURCE = 640,
  TVD_OUTPUT_RATE = 656,
  TVD_OUTPUT_DIFFUSION = 672,
  TVD_OUTPUT_MAXIMUM = 688,
  /* The other sides follow, likewise. */
  TVD_OUTPUT_SIDE = 704,
};

enum tvd_operation {
  TVD_OPERATION_ADD = 0,
  TVD_OPERATION_SUBTRACT = 1,
  TVD_OPERATION_MULTIPLY = 2,
  TVD_OPERATION_DIVIDE = 3,
  TVD_OPERATION_MIN = 4,
  TVD_OPERATION_MAX = 5,
  TVD_OPERATION_LESS = 6,
  TVD_OPERATION_LESS_OR_EQUAL = 7,
  TVD_OPERATION_EQUAL = 8,
  TVD_OPERATION_CHOOSE = 9,
  TVD_OPERATION_ABS = 10,
  TVD_OPERATION_SQRT = 11,
  TVD_OPERATION_FLOOR = 12,
  TVD_OPERATION_SIN = 13,
  TVD_OPERATION_COS = 14,
  TVD_OPERATION_EXP = 15,
  TVD_OPERATION_LOG = 16,
  TVD_OPERATION_TANH = 17,
  TVD_OPERATION_POW = 18,
  TVD_OPERATION_ATAN2 = 19,
};

enum tvd_landmark {
  TVD_LANDMARK_SONIC = 0,
  TVD_LANDMARK_INFLECTION = 1,
};

/* One of enum tvd_status. Errors are negative. */
typedef int32_t tvd_result;
/* 0 where there is none. */
typedef uint32_t tvd_address;

/* Setting up */
int32_t tvd_abi_version(void);
void tvd_reset(void);
tvd_result tvd_set(int32_t key, double value);
double tvd_get(int32_t key);
tvd_result tvd_configure(void);

/* The state, whose address changes with each step */
tvd_address tvd_state(int32_t variable);
tvd_result tvd_state_changed(void);
tvd_result tvd_measure(void);
tvd_result tvd_diagnose(int32_t variable);

/* Boundary values. The sides are 0 left, 1 right, 2 bottom, 3 top. */
tvd_result tvd_set_inflow(int32_t side, int32_t variable, double start, double middle, double end);
tvd_result tvd_set_ghost(int32_t side, int32_t variable, int32_t layer, double value);

/* What the model reads besides the state */
tvd_address tvd_array(int32_t array);
tvd_result tvd_set_signal(int32_t signal, double start, double middle, double end);

/* What a run keeps count of */
tvd_address tvd_budget(int32_t variable);
tvd_address tvd_maximum(int32_t index);
tvd_result tvd_note_maxima(void);

/* Stepping */
tvd_result tvd_step(int32_t count);
tvd_result tvd_advance(double time, int32_t max_steps);

/* One step in pieces */
tvd_result tvd_begin_step(double time);
tvd_result tvd_run_chunk(int32_t chunk, int32_t thread);
tvd_result tvd_finish_pass(void);

/* Custom fluxes and limiters */
tvd_result tvd_add_instruction(int32_t formula, int32_t operation, int32_t target, int32_t constants,
                               double a, double b, double c);
tvd_address tvd_points(int32_t variable);
tvd_result tvd_evaluate(int32_t formula, int32_t count);
tvd_result tvd_begin_survey(int32_t axis, double low, double high, int32_t direction);
tvd_result tvd_add_landmark(int32_t axis, int32_t kind, double u);

#ifdef __cplusplus
}
#endif

#endif
