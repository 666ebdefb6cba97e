import uPlot from 'uplot';
import { digits, element } from '../dom';
import type { Frame, Outline, Picture, Viewport } from '../messages';
import { colorize } from '../scales';
import { fontOf, fontSize, INK, Plot, ticksOf } from './plot';

/** A domain that is longer than this many times its width is drawn stretched. */
const LONGEST_ASPECT = 4;

const buffer = element('canvas');
const BAR = colorize(
  Array.from({ length: 256 }, (_, k) => 255 - k),
  1,
  [0, 255],
);

function paintImage(context: CanvasRenderingContext2D, image: ImageData, box: uPlot.BBox): void {
  Object.assign(buffer, { width: image.width, height: image.height });
  buffer.getContext('2d')?.putImageData(image, 0, 0);
  // Cells stay sharp once they are large enough to be seen.
  context.imageSmoothingEnabled = box.width < 3 * image.width;
  context.drawImage(buffer, box.left, box.top, box.width, box.height);
}

function paint({ ctx, bbox }: uPlot, { image, range }: Picture): void {
  const em = fontSize() * uPlot.pxRatio;
  const bar = { ...bbox, left: bbox.left + bbox.width + 0.7 * em, width: 0.9 * em };
  ctx.save();
  paintImage(ctx, image, bbox);
  paintImage(ctx, BAR, bar);
  Object.assign(ctx, { font: fontOf(em), fillStyle: INK, textAlign: 'left', textBaseline: 'middle' });
  for (const tick of ticksOf(range, bar.height / em / 4)) {
    const top = bar.top + (bar.height * (range[1] - tick)) / (range[1] - range[0]);
    ctx.fillRect(bar.left + bar.width, top, 0.25 * em, uPlot.pxRatio);
    ctx.fillText(digits(tick, 6), bar.left + bar.width + 0.4 * em, top, 3.6 * em);
  }
  ctx.restore();
}

/** A 2-D solution: a heat map with a colour bar for each limiter and field. */
export class HeatMaps {
  readonly plots: Plot[];
  readonly viewport: Viewport = { pixels: 1 };
  private pictures: Picture[] = [];

  constructor(private readonly outline: Outline) {
    const [width, height] = outline.domain.map(([start, end]) => end - start);
    const aspect = Math.min(Math.max(width / height, 1 / LONGEST_ASPECT), LONGEST_ASPECT);
    const titles = outline.limiters.flatMap(({ label }) => outline.fields.map((field) => `${field}(x, y), ${label}`));
    this.plots = titles.map((title, index) => {
      const paintOwn = (chart: uPlot): void => this.pictures[index] && paint(chart, this.pictures[index]);
      return new Plot(title, { styles: [{}], aspect, paint: paintOwn });
    });
  }

  show({ runs }: Frame): void {
    const [x, y] = this.outline.domain;
    this.pictures = runs.flatMap(({ pictures }) => pictures);
    for (const plot of this.plots) plot.draw([], x, y);
  }
}
