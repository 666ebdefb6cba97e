/** The exports of assembly/index.ts. Those that return nothing else return a Status. */
export interface Core {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  tvd_abi_version(): number;
  tvd_reset(): void;
  tvd_set(key: number, value: number): number;
  tvd_get(key: number): number;
  tvd_configure(): number;
  /** Addresses above 2 GiB arrive negative. */
  tvd_state(variable: number): number;
  tvd_state_changed(): number;
  tvd_set_inflow(side: number, variable: number, start: number, middle: number, end: number): number;
  tvd_array(index: number): number;
  tvd_maximum(index: number): number;
  tvd_note_maxima(): number;
  tvd_budget(variable: number): number;
  tvd_set_signal(index: number, start: number, middle: number, end: number): number;
  tvd_measure(): number;
  tvd_advance(time: number, maxSteps: number): number;
  tvd_begin_step(time: number): number;
  tvd_run_chunk(chunk: number, thread: number): number;
  tvd_finish_pass(): number;
  tvd_add_instruction(
    formula: number,
    operation: number,
    target: number,
    constants: number,
    ...operands: number[]
  ): number;
  tvd_points(variable: number): number;
  tvd_evaluate(formula: number, count: number): number;
  tvd_begin_survey(axis: number, low: number, high: number, direction: number): number;
  tvd_add_landmark(axis: number, kind: number, u: number): number;
}
