import type { Panel } from './chart';
import type { ReferenceSlope, Series } from './marks';

/** Errors against cell counts on logarithmic axes, with a slope for each of `orders` in the lower left corner. */
export function errorPanel(title: string, label: string, series: Series[], orders = [1, 2]): Panel {
  const points = series.flatMap((item) => item.points).filter(([, error]) => error > 0);
  const [counts, errors] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [first, last] = [Math.min(...counts), Math.max(...counts)];
  const span = (last / first) ** 0.4;
  // The slopes fan out from one point, which is below every curve as far as they reach.
  const nearby = points
    .filter(([count]) => count <= 2 * first * span)
    .map(([count, error]) => error * (count / first) ** orders[0]);
  const height = Math.min(Math.min(...nearby) / 2, Math.min(...errors) * span ** Math.max(...orders));
  const slopes = orders.map(
    (order): ReferenceSlope => ({ label: `order ${order}`, exponent: -order, from: [first, height], to: first * span }),
  );
  return { title, x: { label: 'cells', log: 2 }, y: { label, log: 10 }, series, slopes: last > first ? slopes : [] };
}
