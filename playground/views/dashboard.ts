import { byId } from '../dom';
import type { Frame, Outline, Viewport } from '../messages';
import { HeatMaps } from './heat-maps';
import { limiterPlot } from './limiter';
import type { Plot } from './plot';
import { Profiles } from './profiles';
import { Readouts } from './readouts';
import { Variation } from './variation';

/** They stay on the page, dimmed, while the next problem loads or has a mistake. */
let shown: Plot[] = [];

/** A lone set of three or four fields gives its first the most room. */
function arrange(plots: Plot[], { fields, domain }: Outline): void {
  const panels = byId('panels');
  const hasLead = plots.length === fields.length && plots.length >= 3;
  const count = fields.length > 1 ? fields.length : Math.min(plots.length, 3);
  const columns = hasLead ? `${plots.length === 3 ? '1.6fr' : '2.1fr 1fr'} 1fr` : `repeat(${count}, 1fr)`;
  panels.style.setProperty('--columns', columns);
  panels.className = `${domain.length === 1 ? 'lines' : 'maps'} ${hasLead ? 'lead' : ''}`;
  panels.append(...plots.map(({ node }) => node));
  byId('key').hidden = domain.length === 2;
}

/** Everything on the page that shows a run. */
export class Dashboard {
  readonly readouts: Readouts;
  private readonly solution: Profiles | HeatMaps;
  private readonly variation: Variation;

  constructor(outline: Outline, redraw: () => void, download: (run: number) => void) {
    for (const plot of shown) plot.destroy();
    this.solution = outline.domain.length === 1 ? new Profiles(outline, redraw) : new HeatMaps(outline);
    this.variation = new Variation(outline);
    const limiter = limiterPlot(outline.limiters);
    const { plots } = this.solution;
    shown = [...plots, this.variation.plot, limiter];

    arrange(plots, outline);
    byId('variation').append(this.variation.plot.node);
    byId('limiter-plot').append(limiter.node);
    byId('unzoom').hidden = true;
    this.readouts = new Readouts(outline, download);
  }

  get viewport(): Viewport {
    return this.solution.viewport;
  }

  show(frame: Frame): void {
    this.solution.show(frame);
    this.variation.show(frame);
    this.readouts.show(frame);
  }
}
