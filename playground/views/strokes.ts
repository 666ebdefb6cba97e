import type uPlot from 'uplot';
import type { Line } from '../messages';

type Point = [left: number, top: number];

function polyline(points: Point[]): Path2D {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  return path;
}

/** The outline of a line with several points a pixel. Stroking its every rise and fall would take many frames. */
function envelope(points: Point[], columnWidth: number): Path2D {
  const [upper, lower]: Point[][] = [[], []];
  for (const point of points) {
    const last = upper.length - 1;
    if (last < 0 || point[0] - upper[last][0] >= columnWidth) {
      upper.push([...point]);
      lower.push([...point]);
    } else {
      upper[last][1] = Math.min(upper[last][1], point[1]);
      lower[last][1] = Math.max(lower[last][1], point[1]);
    }
  }
  return polyline([...upper, ...lower.reverse()]);
}

function dots(points: Point[], radius: number): Path2D {
  const path = new Path2D();
  for (const [left, top] of points) {
    path.moveTo(left + radius, top);
    path.arc(left, top, radius, 0, 2 * Math.PI);
  }
  return path;
}

/** Draws a region, or a line whose points are marked where there is room. */
export function pathsOf(
  { fill, dashed }: { fill?: string; dashed?: boolean },
  dotRadius: number,
): uPlot.Series.PathBuilder {
  return (plot, index) => {
    const [x, y] = plot.data[index] as unknown as Line;
    const { width, height } = plot.bbox;
    const points = x.map((_, k): Point => [plot.valToPos(x[k], 'x', true), plot.valToPos(y[k], 'y', true)]);
    const travel = points.reduce((sum, [, top], k) => sum + Math.abs(top - points[k && k - 1][1]), 0);
    const isDense = points.length > width / 2 && travel > (width * height) / 8;
    // The exact solution is sampled once a pixel, so finer detail would be drawn wrongly.
    if (isDense && dashed) return null;
    if (fill || isDense) {
      const shape = fill ? polyline(points) : envelope(points, 3);
      return { stroke: shape, fill: shape, flags: 0 };
    }
    const hasRoom = dotRadius > 0 && points.length * 3.5 * dotRadius < width;
    return { stroke: polyline(points), fill: dots(hasRoom ? points : [], dotRadius), flags: 0 };
  };
}
