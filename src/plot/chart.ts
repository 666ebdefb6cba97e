import type { Interval } from '../problem/types';
import { type AxisSpec, fitDomain, frame, gridLines, labelWidth, scalesOf, ticksOf } from './axes';
import { distinct, legend } from './legend';
import {
  drawRegion,
  drawSeries,
  drawSlope,
  endsOf,
  placed,
  type ReferenceSlope,
  type Region,
  type Series,
} from './marks';
import { type Box, clipped, shorten, svgDocument, TITLE_HEIGHT, text } from './svg';

export interface Panel {
  title?: string;
  x: AxisSpec;
  y: AxisSpec;
  /** Later ones are drawn over earlier ones. */
  series: readonly Series[];
  regions?: readonly Region[];
  slopes?: readonly ReferenceSlope[];
}

export interface Chart {
  title: string;
  /** They share one legend. */
  panels: readonly Panel[];
  columns?: number;
  /** The size of each panel in pixels, with its axes. */
  panelWidth?: number;
  panelHeight?: number;
}

const MARGIN = { top: 8, title: 20, right: 24, bottom: 48, left: 36 };

function domainsOf({ x, y, series, slopes = [] }: Panel): Interval[] {
  const points = [...series.flatMap((item) => item.points), ...slopes.flatMap(endsOf)];
  return [x, y].map(
    ({ domain, log }, axis) =>
      domain ??
      fitDomain(
        points.map((point) => point[axis]),
        log,
      ),
  );
}

function drawPanel(panel: Panel, domains: Interval[], box: Box, labels: string[]): string {
  const { title, series, regions = [], slopes = [] } = panel;
  const scales = scalesOf(box, panel.x, panel.y, domains);
  const content = clipped(
    box,
    ...regions.map((region) => drawRegion(region, placed(region.points, scales))),
    gridLines(box, scales),
    ...slopes.map((slope) => drawSlope(slope, scales)),
    ...series.map((item) => drawSeries(item, labels.indexOf(item.label), placed(item.points, scales))),
  );
  const heading = title ? text(shorten(title, box.width), box.x, box.y - 7, { 'font-weight': 'bold' }) : '';
  return content + frame(box, scales) + heading;
}

/** A figure of line charts, as an SVG document. */
export function lineChart({ title, panels, columns = 1, panelWidth = 760, panelHeight = 420 }: Chart): string {
  const width = columns * panelWidth;
  const series = distinct(panels.flatMap((panel) => panel.series));
  const key = legend(series, distinct(panels.flatMap((panel) => panel.regions ?? [])), width, TITLE_HEIGHT);
  const domains = panels.map(domainsOf);
  const top = MARGIN.top + (panels.some((panel) => panel.title) ? MARGIN.title : 0);
  const height = panelHeight - top - MARGIN.bottom;
  const tickWidths = panels.map(({ y }, index) => labelWidth(ticksOf(y, domains[index][1], height, false)));
  const left = MARGIN.left + Math.ceil(Math.max(...tickWidths));

  const drawn = panels.map((panel, index) => {
    const x = (index % columns) * panelWidth + left;
    const y = TITLE_HEIGHT + key.height + Math.floor(index / columns) * panelHeight + top;
    const box = { x, y, width: panelWidth - left - MARGIN.right, height };
    return drawPanel(
      panel,
      domains[index],
      box,
      series.map(({ label }) => label),
    );
  });
  const rows = Math.ceil(panels.length / columns);
  return svgDocument(title, width, TITLE_HEIGHT + key.height + rows * panelHeight, [key.markup, ...drawn]);
}
