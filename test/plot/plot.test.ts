import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createSolver } from '../../src';
import { exactSolution } from '../../src/analysis';
import { lineChart } from '../../src/plot/chart';
import { captureProfile, plotSolution } from '../../src/plot/solution';
import { presets } from '../../src/presets';

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

/** A solver whose mesh exists only as a function, and which records the largest block asked of it. */
function hugeSolver(cells, fill) {
  const solver = { problem: { equation: 'burgers', cells }, fields: ['u'], time: 0, largestBlock: 0 };
  solver.values = (_, start, end) => {
    solver.largestBlock = Math.max(solver.largestBlock, end - start);
    const values = new Float64Array(end - start);
    for (const [cell, value] of fill) if (cell >= start && cell < end) values[cell - start] = value;
    return values;
  };
  return solver;
}

/** The rows of palette indices of the first embedded image, top first. */
function pixelsOf(svg) {
  const png = Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64');
  const [width, height, data] = [png.readUInt32BE(16), png.readUInt32BE(20), png.indexOf('IDAT')];
  const bytes = inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)));
  return Array.from({ length: height }, (_, row) => [
    ...bytes.subarray(row * (width + 1) + 1, (row + 1) * (width + 1)),
  ]);
}

describe('in 1-D', () => {
  test('10^8 cells make a small file that keeps spikes one cell wide', () => {
    const solver = hugeSolver(1e8, [
      [31_415_926, 5],
      [31_415_927, -3],
      [99_999_999, 1],
    ]);
    const spikes = captureProfile(solver).curves[0].filter(([, u]) => u !== 0);
    expect(spikes.map(([x, u]) => [Math.floor(x * 1e8), u])).toEqual([
      [31_415_926, 5],
      [31_415_927, -3],
      [99_999_999, 1],
    ]);
    expect(plotSolution(solver, { title: '' }).length).toBeLessThan(60_000);
    expect(solver.largestBlock).toBeLessThan(1e5);
  });

  test('a system has a panel for each field, and the exact solution while it is valid', async () => {
    const problem = { ...presets.sod.problem, cells: 20 };
    const solver = await createSolver(problem);
    const plot = { title: 'Sod', initial: captureProfile(solver), exact: exactSolution(problem) };
    solver.advanceTo(0.2);
    const labels = ['Sod', 'density', 'velocity', 'pressure', 't = 0', 'computed, t = 0.2', 'exact'];
    expect(textsOf(plotSolution(solver, plot))).toEqual(expect.arrayContaining(labels));
    solver.advanceTo(0.3);
    expect(textsOf(plotSolution(solver, plot))).not.toContain('exact');
  });
});

describe('in 2-D', () => {
  test('x runs to the right and y upwards, with the colours spanning the values', async () => {
    const solver = await createSolver({ equation: 'burgers', cells: [3, 2], initial: [0, 1, 2, 3, 4, 5] });
    expect(pixelsOf(plotSolution(solver, { title: '' }))).toEqual([
      [153, 204, 255],
      [0, 51, 102],
    ]);
  });

  test('a single high cell and a single low cell survive the reduction', () => {
    const solver = hugeSolver(
      [3000, 2000],
      [
        [3000 * 700 + 5, 1],
        [3000 * 1500 + 2000, -1],
      ],
    );
    const unusual = pixelsOf(plotSolution(solver, { title: '' }))
      .flat()
      .filter((index) => index !== 128);
    expect(unusual).toEqual([0, 255]);
  });
});

test.each([[[0, 0]], [[1, 1 + 2 ** -52]], [[-1e300, 1e300]], [[0, 5e-324]], [[1e9, 1e9 + 1]]])(
  'the values %j get finite coordinates and distinct ticks',
  (values) => {
    for (const cells of [2, [2, 1]]) {
      const svg = plotSolution(hugeSolver(cells, [...values.entries()]), { title: '' });
      expect(svg.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity/);
    }
    const svg = plotSolution(hugeSolver(2, [...values.entries()]), { title: '' });
    const ticks = [...svg.matchAll(/text-anchor="end">([^<]*)/g)].map(([, label]) => label);
    expect(ticks.length).toBeGreaterThan(2);
    expect(new Set(ticks).size).toBe(ticks.length);
  },
);

describe('a line chart', () => {
  const axes = { x: { label: 'n', log: 2 }, y: { label: 'e', log: 10 } };

  test('draws a power law parallel to its reference slope, and skips what a logarithm cannot show', () => {
    const series = [
      {
        label: 'a',
        points: [
          [8, 1],
          [64, 1 / 64],
          [128, 0],
        ],
        color: 'red',
      },
    ];
    const slopes = [{ label: 'order 2', exponent: -2, from: [8, 0.1], to: 32 }];
    const svg = lineChart({ title: '', panels: [{ ...axes, series, slopes }] });
    const lines = [...svg.matchAll(/d="M([\d.]+),([\d.]+)L([\d.]+),([\d.]+)"/g)].slice(-2);
    const [reference, curve] = lines.map(([, x0, y0, x1, y1]) => (y1 - y0) / (x1 - x0));
    expect(curve).toBeGreaterThan(0);
    expect(curve).toBeCloseTo(reference, 2);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  test("keeps users' text as text", () => {
    const hostile = '</text><script>"&\u0000\ud800';
    const panel = {
      title: hostile,
      x: { label: hostile },
      y: { label: hostile },
      series: [{ label: hostile, points: [] }],
    };
    const svg = lineChart({ title: hostile, panels: [panel] });
    expect(svg).not.toMatch(/<script|&(?!#\d+;)|[^\P{Cc}\n]|\p{Cs}/u);
    expect(textsOf(svg).filter((text) => text.startsWith('&#60;/text&#62;'))).toHaveLength(5);
  });
});
