import { byId, COLORS } from '../dom';
import type { Frame, Interval, Outline, Viewport } from '../messages';
import { padded, spread } from '../scales';
import { INK, Plot } from './plot';

const HINT = 'Drag to zoom. Keys: + and − zoom, the arrows pan.';
/** How far each end of the view moves, in widths of the view. */
const MOVES: Record<string, Interval> = {
  '+': [0.25, -0.25],
  '=': [0.25, -0.25],
  '-': [-0.5, 0.5],
  ArrowLeft: [-0.2, -0.2],
  ArrowRight: [0.2, 0.2],
};

/** An axis holds still, unless the data leave it or have come to use little of it. */
function steadied(now: Interval, before = now): Interval {
  const [low, high] = [Math.min(before[0], now[0]), Math.max(before[1], now[1])];
  return now[1] - now[0] < 0.3 * (high - low) ? now : [low, high];
}

/** A 1-D solution: a panel for each field, with a line for each limiter over the exact one. */
export class Profiles {
  readonly plots: Plot[];
  private span?: Interval;
  private readonly ranges: Interval[] = [];

  constructor(
    private readonly outline: Outline,
    private readonly redraw: () => void,
  ) {
    const runs = outline.limiters.map((_, index) => ({ stroke: COLORS[index], width: 2, dots: true }));
    // Later lines cover earlier ones.
    const styles = [...runs.reverse(), { stroke: INK, width: 0.9, dashed: true }];
    const options = { styles, onZoom: (span: Interval) => this.zoom(span), onResize: redraw };
    this.plots = outline.fields.map((field) => new Plot(`${field}(x)`, options));
    for (const { area } of this.plots) Object.assign(area, { tabIndex: 0, title: HINT, onkeydown: this.onKey });
    byId('unzoom').onclick = () => this.zoom(outline.domain[0]);
  }

  get viewport(): Viewport {
    return { span: this.span, pixels: this.plots[0].pixels };
  }

  show({ runs, exact }: Frame): void {
    for (const [field, plot] of this.plots.entries()) {
      const lines = [...runs.map(({ lines }) => lines[field]).reverse(), exact?.[field]];
      this.ranges[field] = steadied(spread(lines.map((line) => line?.[1] ?? [])), this.ranges[field]);
      plot.draw(lines, this.span ?? this.outline.domain[0], padded(this.ranges[field]));
    }
  }

  private readonly onKey = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
    if (!MOVES[key] || ctrlKey || metaKey || altKey) return;
    const [low, high] = this.span ?? this.outline.domain[0];
    this.zoom([low + MOVES[key][0] * (high - low), high + MOVES[key][1] * (high - low)]);
  };

  /** Keeps the view inside the domain, and a few cells wide at least. */
  private zoom([low, high]: Interval): void {
    const [start, end] = this.outline.domain[0];
    const width = Math.max(high - low, (4 * (end - start)) / this.outline.cells);
    const left = Math.max(start, Math.min((low + high - width) / 2, end - width));
    this.span = width < end - start ? [left, Math.min(left + width, end)] : undefined;
    byId('unzoom').hidden = !this.span;
    this.redraw();
  }
}
