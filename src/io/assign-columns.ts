import { badFile } from '../checkpoint/byte-source';
import { quote, suggestion } from '../problem/messages';
import { isIndexName, isKnownName, means } from './column-names';
import type { Expectation, Table } from './table';
import { badLine } from './text';

export interface Assignment {
  /** None, x, or x and y. */
  coordinates: Float64Array[];
  fields: Record<string, Float64Array>;
}

interface Column {
  name: string;
  values: Float64Array;
}

function countsRows(values: Float64Array): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, row) => value === values[0] + row);
}

function byPosition(table: Table, columns: Float64Array[], { fields, plane }: Expectation): Assignment {
  const [line, sheet] = fields;
  const layouts: [number, string[]][] = table.plane || plane ? [[0, sheet]] : [];
  layouts.push([0, line], [1, line]);
  // A grid never has x = 0, 1, 2, ... all the way down, unless it is one row.
  const isIndexed = columns.length === line.length + 2 && !table.plane && !plane && countsRows(columns[0]);
  const isOneRow = isIndexed && columns[1].every((y) => y === columns[1][0]);
  if (isIndexed && !isOneRow) return byPosition(table, columns.slice(1), { fields });
  layouts.push([2, sheet]);
  const layout = layouts.find(([coordinates, names]) => coordinates + names.length === columns.length);
  if (!layout) {
    const expected = `expected ${line.join(', ')}, alone or after x; or in 2-D x, y, ${sheet.join(', ')}`;
    const matrix = line.length === 1 ? ' For a matrix of values, give the cells as nx, ny.' : '';
    throw badFile(
      `${table.placeOf(0)}: ${columns.length} column(s); ${expected}, or a header that names them.${matrix}`,
    );
  }
  const [count, names] = layout;
  const entries = names.map((name, index) => [name, columns[count + index]]);
  return { coordinates: columns.slice(0, count), fields: Object.fromEntries(entries) };
}

/** Removes the column that stands for `quantity` from `spare`. */
function take(spare: Column[], quantity: string, line: number): Float64Array | undefined {
  const matches = spare.filter(({ name }) => means(name, quantity));
  if (matches.length > 1) throw badLine(line, `${matches.length} columns stand for ${quantity}.`);
  return matches.length === 0 ? undefined : spare.splice(spare.indexOf(matches[0]), 1)[0].values;
}

function byName(columns: Column[], line: number, { fields }: Expectation): Assignment {
  const spare = [...columns];
  const x = take(spare, 'x', line);
  // With nothing else beside x, a column called y is the value.
  const y = x && spare.length > 1 ? take(spare, 'y', line) : undefined;
  const isPlane = y !== undefined || spare.some(({ name }) => /^velocity.?[xy]$/i.test(name));
  const names = fields[isPlane ? 1 : 0];
  const found = names.map((name) => take(spare, name, line));
  if (names.length === 1 && !found[0] && spare.length <= (x ? 1 : 2)) found[0] = spare.pop()?.values;

  const hasAll = found.every((values) => values !== undefined);
  const leads = !x && hasAll && spare.length === 1 && spare[0] === columns[0];
  const coordinates = leads ? [spare.splice(0)[0].values] : [x, y].filter((values) => values !== undefined);
  // Velocities default to 0, but not while a column that might hold them goes unused.
  const missing = names.find((name, index) => !found[index] && (spare.length > 0 || !name.startsWith('velocity')));
  const header = quote(columns.map(({ name }) => name).join(', '));
  if (missing) {
    const hint = spare.map(({ name }) => suggestion(name, [missing])).find(Boolean) ?? '';
    throw badLine(
      line,
      `the header ${header} has no ${missing}; the equation's fields are ${names.join(', ')}.${hint}`,
    );
  }
  if (coordinates.length === 0 && spare.length > 0) {
    throw badLine(line, `the header ${header} has columns besides ${names.join(', ')}, and none of them is x.`);
  }
  const entries = names.map((name, index) => [name, found[index]]).filter(([, values]) => values);
  return { coordinates, fields: Object.fromEntries(entries) };
}

/** Decides which column is which, by the header where it says and otherwise by position. */
export function assignColumns(table: Table, expectation: Expectation): Assignment {
  const { header } = table;
  if (!header) return byPosition(table, table.columns, expectation);
  const columns = table.columns.map((values, index) => ({ name: header.names[index], values }));
  while (columns.length > 1 && isIndexName(columns[0].name) && columns[0].values.every(Number.isInteger)) {
    columns.shift();
  }
  const isScalar = expectation.fields[0].length === 1;
  const saysNothing = columns.every(
    ({ name }) => /^(V|Var|Column ?)?\d*$/.test(name) || (isScalar && !isKnownName(name)),
  );
  if (!saysNothing) return byName(columns, header.line, expectation);
  const values = columns.map((column) => column.values);
  return byPosition(table, values, expectation);
}
