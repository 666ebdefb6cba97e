/** What a reader found in a file, before its columns are given a meaning. */
export interface Table {
  columns: Float64Array[];
  header?: { names: string[]; line: number };
  /** `[nx, ny]`, where the file itself has that shape. */
  plane?: [number, number];
  /** What was read in one way, but may have been meant in another. */
  warning?: string;
  /** Where a row is in the file, such as "line 7". */
  placeOf(row: number): string;
}

/** What the problem expects of a file, which settles how an ambiguous one is read. */
export interface Expectation {
  /** The fields in 1-D, and in 2-D. */
  fields: readonly [string[], string[]];
  /** `[nx, ny]`, if the mesh is known to be 2-D. */
  plane?: readonly [number, number];
}
