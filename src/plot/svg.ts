export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

type Attributes = Record<string, string | number | undefined>;

export const INK = '#222';
/** A generous width of one character, in units of the font size. */
export const CHARACTER_WIDTH = 0.6;
export const FONT_SIZE = 13;

/** Text for SVG or HTML. Characters that XML cannot hold, even escaped, are replaced. */
export function escapeText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `children` are markup; attribute values are escaped. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? +value.toFixed(2) : escapeText(String(value))}"`);
  return `<${name}${written.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeText(content));
}

export function shorten(content: string, width: number, fontSize = FONT_SIZE): string {
  const room = Math.floor(width / (CHARACTER_WIDTH * fontSize));
  const characters = [...content];
  return characters.length <= room ? content : `${characters.slice(0, room - 1).join('')}…`;
}

/** Cuts off what lies outside the box. A nested viewport needs no id, so figures can share a page. */
export function clipped(box: Box, ...children: string[]): string {
  const viewBox = [box.x, box.y, box.width, box.height].map((value) => +value.toFixed(2)).join(' ');
  return element('svg', { ...box, viewBox }, ...children);
}

/** The height that `svgDocument` keeps for the title. */
export const TITLE_HEIGHT = 36;

export function svgDocument(title: string, width: number, height: number, parts: string[]): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': FONT_SIZE,
    fill: INK,
  };
  const heading = text(shorten(title, width, 15), width / 2, 24, { 'text-anchor': 'middle', 'font-size': 16 });
  const background = element('rect', { width, height, fill: 'white' });
  return `${element('svg', root, element('title', {}, escapeText(title)), background, heading, parts.join('\n'))}\n`;
}
