import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readLink, writeLink } from '../../playground/link';
import { SCENES } from '../../playground/scenes';
import { Comparison } from '../../playground/solver/comparison';
import { buildPlayground } from '../../scripts/build-playground.mjs';
import { ISOLATION } from '../../scripts/static-server.mjs';
import { errorNorms, exactSolution } from '../../src/analysis';
import { solve } from '../../src/index';
import { writeGeoTiff } from '../../src/io';
import { presets } from '../../src/presets';
import { distance } from '../core/support';
import { project, served, useChromium } from './support';

/** Chromium's advice about what these tests do. */
const READING_PIXELS = /willReadFrequently/;

const open = useChromium();
const site = join(project, 'out/site');

beforeAll(async () => {
  await buildPlayground(join(site, 'course'), project);
});

const reaches = (page, state) => page.waitForSelector(`body[data-state=${state}]`, { timeout: 120_000 });
const textOf = (page, selector) => expect.poll(() => page.textContent(selector));
const stepsOf = async (page) => Number(await page.textContent('#steps'));

/** By default as plain static files in a folder of a site, with no special headers, for one who likes it paused. */
async function visit({ hash = '#preset=square-wave', headers = {}, state = 'paused', ...options } = {}) {
  const url = `${await served(site, headers)}course/${hash}`;
  const usual = { viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce', tolerated: READING_PIXELS };
  const page = await open(url, { ...usual, ...options });
  await reaches(page, state);
  return page;
}

const linkTo = (problem) => writeLink({ problem, limiters: [] });
const showPane = (page, name) => page.click(`#tabs [value=${name}]`);
const POND = { equation: 'shallow-water', cells: [40, 40], initial: { depth: 1 }, boundary: 'wall', endTime: 0.3 };

/** Points are shares of the first plot, from its lower left corner. */
async function pointAt(page, [x, y]) {
  const box = await page.locator('#panels .u-over').first().boundingBox();
  await page.mouse.move(box.x + x * box.width, box.y + (1 - y) * box.height);
}

async function drag(page, from, ...rest) {
  await pointAt(page, from);
  await page.mouse.down();
  for (const point of rest) await pointAt(page, point);
  await page.mouse.up();
}

async function playToEnd(page) {
  await page.selectOption('#pace', 'Flat out');
  await page.click('#play');
  await reaches(page, 'over');
}

async function download(page, limiter) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByLabel(`Download ${limiter} as`).click()]);
  const [header, ...rows] = readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n');
  const column = (index) => rows.map((row) => Number(row.split(',')[index]));
  return Object.fromEntries(header.split(',').map((name, index) => [name, column(index)]));
}

/** The pixels of a canvas that have this colour. */
function pixelsOf(canvas, color) {
  return canvas.evaluate((node, [red, green, blue]) => {
    const { data } = node.getContext('2d').getImageData(0, 0, node.width, node.height);
    return data.filter((_, k) => k % 4 === 0 && data[k] === red && data[k + 1] === green && data[k + 2] === blue)
      .length;
  }, color);
}
const FIRST_LIMITER = [0, 114, 178];
const [LOWEST, HIGHEST] = [
  [68, 1, 84],
  [253, 231, 37],
];

test('it opens running, beside a gallery with a picture of every preset', async () => {
  const page = await visit({ hash: '', state: 'playing', reducedMotion: 'no-preference' });
  await expect.poll(() => stepsOf(page)).toBeGreaterThan(3);
  await page.keyboard.press('Space');
  await reaches(page, 'paused');
  expect(await page.isVisible('#scene-buildings')).toBe(true);
  const widths = await page.locator('#gallery img').evaluateAll((images) =>
    Promise.all(
      images.map((image) =>
        Object.assign(image, { loading: 'eager' })
          .decode()
          .then(() => image.naturalWidth),
      ),
    ),
  );
  expect(widths.filter((width) => width > 50)).toHaveLength(Object.keys(SCENES).length);
});

test('play, pause, step and reset', async () => {
  const page = await visit();
  await page.click('#step');
  await textOf(page, '#time').toBe('0.002');
  await page.selectOption('#pace', 'Slow');
  await page.click('#play');
  await expect.poll(() => stepsOf(page)).toBeGreaterThan(5);
  await page.click('#play');
  await reaches(page, 'paused');
  const steps = await stepsOf(page);
  await page.click('#step');
  await textOf(page, '#steps').toBe(String(steps + 1));
  // A menu with the focus leaves the keys to the page: S does not pick "Slow".
  await page.selectOption('#pace', 'Fast');
  await page.focus('#pace');
  await page.keyboard.press('s');
  await textOf(page, '#steps').toBe(String(steps + 2));
  expect(await page.inputValue('#pace')).toBe('4');
  await page.keyboard.press('r');
  await textOf(page, '#steps').toBe('0');
});

test("a comparison gives Node's numbers, on screen and as CSV, and races the backends", async () => {
  const page = await visit();
  await playToEnd(page);
  const { problem } = presets['square-wave'];
  const exact = exactSolution(problem).onMesh(1).u;
  for (const [run, limiter] of ['lagrange', 'minmod', 'superbee', 'upwind'].entries()) {
    const { x, u } = await solve({ ...problem, limiter, cfl: 0.4 });
    const csv = await download(page, limiter);
    expect(csv.x).toEqual([...x]);
    expect(distance(csv.u, u)).toBeLessThan(1e-12);
    const error = await page.locator('#results tr').nth(run).locator('td').first().textContent();
    expect(Number(error)).toBe(Number(errorNorms(u, exact, 1 / 200).l1.toPrecision(3)));
  }
  expect(await page.isVisible('#exact-key')).toBe(true);
  for (const plot of ['#panels', '#variation', '#limiter-plot'])
    expect(await pixelsOf(page.locator(`${plot} canvas`), FIRST_LIMITER)).toBeGreaterThan(50);
  for (const backend of ['wasm', 'reference']) await textOf(page, `#${backend}-rate`).toMatch(/^\d/);
});

test('a preset shows its fields, its equations and what to watch, and claims no proof that does not cover it', async () => {
  const page = await visit();
  await textOf(page, '#findings').toMatch(/^TVDyes.*Courant bound/);
  for (const [name, fields, equations] of [
    ['sod', 3, 4],
    ['brio-wu', 7, 7],
    ['flood-wave', 3, 2],
    ['lane-drop', 1, 1],
  ]) {
    await page.click(`#scene-${name}`);
    await expect.poll(() => page.locator('#equations math').count()).toBe(equations);
    expect(await page.textContent('#findings')).not.toMatch(/TVD|Courant/);
    expect(await page.textContent('#watch')).toBe(presets[name].watch);
    const panels = await page.locator('#panels canvas').all();
    expect(panels).toHaveLength(fields);
    for (const panel of panels) await expect.poll(() => pixelsOf(panel, FIRST_LIMITER)).toBeGreaterThan(0);
  }
});

test('a heat map and its pointer have x to the right and y upwards', async () => {
  const problem = { equation: 'burgers', cells: [40, 40], initial: 'x < 0.5 && y > 0.5 ? 1 : 0' };
  const page = await visit({ hash: linkTo(problem) });
  const reds = await page
    .locator('#panels canvas')
    .evaluate((node) =>
      [0.25, 0.7].flatMap((y) =>
        [0.25, 0.7].map((x) => node.getContext('2d').getImageData(x * node.width, y * node.height, 1, 1).data[0]),
      ),
    );
  expect(reds).toEqual([HIGHEST[0], LOWEST[0], LOWEST[0], LOWEST[0]]);
  await pointAt(page, [0.21, 0.81]);
  await textOf(page, '#reading').toBe('x 0.2125y 0.8125u 1');
});

test('drawn initial data outlast a reset, go into the link, and can be cleared', async () => {
  const page = await visit({ hash: linkTo({ equation: 'advection', cells: 10, initial: 'x < 0.1' }) });
  // The axis runs from -0.1 to 1.1.
  await drag(page, [0.45, 0.5], [0.75, 0.5]);
  const drawn = [1, 0, 0, 0, 0.5, 0.5, 0.5, 0.5, 0, 0].map((u) => expect.closeTo(u, 1));
  await page.click('#reset');
  await reaches(page, 'paused');
  expect((await download(page, 'lagrange')).u).toEqual(drawn);
  const other = await visit({ hash: new URL(page.url()).hash });
  expect((await download(other, 'lagrange')).u).toEqual(drawn);
  await other.click('#clear');
  await reaches(other, 'paused');
  expect((await download(other, 'lagrange')).u).toEqual([1, ...Array(9).fill(0)]);
});

test('walls, terrain and water are painted into a run, which then goes on past its end', async () => {
  const page = await visit({ hash: linkTo(POND) });
  await page.click('#analysis summary');
  await page.click('#play');
  await page.click('#tool-wall');
  await drag(page, [0.51, 0.005], [0.51, 0.995]);
  await textOf(page, '#reading').toMatch(/solid$/);
  await page.click('#tool-raise');
  await drag(page, [0.1, 0.7], [0.3, 0.7]);
  await page.click('#tool-add');
  await drag(page, [0.2, 0.2]);
  await page.selectOption('#pace', 'Fast');
  await expect.poll(async () => Number(await page.textContent('#time'))).toBeGreaterThan(0.3);
  await page.keyboard.press('Space');
  await reaches(page, 'paused');
  const { x, depth, level } = await download(page, 'mc');
  const [left, right] = [depth.filter((_, k) => x[k] < 0.5), depth.filter((_, k) => x[k] > 0.53)];
  expect(left.reduce((sum, h) => sum + h) - left.length).toBeGreaterThan(0.5);
  expect(new Set(right)).toEqual(new Set([1]));
  expect(Math.max(...level.map((height, k) => height - depth[k]))).toBeGreaterThan(0.3);
});

test('a slider changes a run under way, and the timeline goes back', async () => {
  const problem = { equation: 'advection', parameters: { k: 1 }, cells: 200, initial: 0, source: 'k' };
  const page = await visit({ hash: linkTo(problem) });
  await page.click('#step');
  await textOf(page, '#steps').toBe('1');
  const time = Number(await page.textContent('#time'));
  await page.getByLabel('k', { exact: true }).fill('3');
  expect(await page.inputValue('#parameters')).toBe('k = 3');
  await playToEnd(page);
  expect((await download(page, 'lagrange')).u[0]).toBeCloseTo(time + 3 * (1 - time), 5);
  await page.fill('#timeline', '0.5');
  await reaches(page, 'paused');
  expect((await download(page, 'lagrange')).u[0]).toBeCloseTo(1.5, 1);
  await playToEnd(page);
  expect(await page.textContent('#time')).toBe('1');
});

test("a system of one's own is typed, typeset and solved, and waits while a preset is shown", async () => {
  const page = await visit();
  await page.click('#type-system');
  await page.getByLabel('Conserved variables').fill('rho, m, dye');
  await page.keyboard.press('Tab');
  await page.getByLabel('Flux of dye').fill('dye * v');
  await page.getByLabel('Initial dye').fill('2 * (x < 0.5 ? 3 : 1)');
  await textOf(page, '#equations > :nth-child(3)').toMatch(/dye.*t.*dye.*v.*x.*=.*0/);
  await page.selectOption('#field', 'p');
  expect(await page.locator('#panels figcaption').allTextContents()).toEqual(['p']);
  await page.click('#limiter-koren');
  await showPane(page, 'gallery');
  await page.click('#scene-burgers');
  await textOf(page, '#legend').toBe('mcminmodkorenexact');
  await page.click('#own');
  await playToEnd(page);
  const { rho, dye } = await download(page, 'koren');
  expect(
    distance(
      dye,
      rho.map((density) => 2 * density),
    ),
  ).toBeLessThan(1e-12);
});

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([file, contents]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(contents)], file));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent('#panels', 'drop', { dataTransfer });
}

test('a dropped terrain is flooded, a bad file is refused by name, and the picture can be saved', async () => {
  const page = await visit();
  const slope = await solve({
    equation: 'burgers',
    cells: [30, 20],
    domain: [
      [5e5, 500300],
      [4e6, 4000200],
    ],
    initial: '99.5 + (x - 5e5) / 10',
    endTime: 0,
  });
  await drop(page, '<b>slope.tif', Buffer.concat([...writeGeoTiff(slope)]));
  await textOf(page, '#title').toBe('<b>slope.tif');
  await page.selectOption('#pace', 'Flat out');
  await reaches(page, 'over');
  await pointAt(page, [0.02, 0.52]);
  await textOf(page, '#reading').toMatch(/^x 500005y 4000105depth (9|10)\./);

  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#picture')]);
  const png = readFileSync(await file.path());
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16) > 500, png.length > 10_000]).toEqual(['PNG', true, true]);

  const buffer = Buffer.from('ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n1 2\n3');
  await page.setInputFiles('#terrain-file', { name: 'short.asc', mimeType: 'text/plain', buffer });
  await textOf(page, '#notice').toMatch(/^short\.asc cannot be read\. line 7: /);
  expect(await page.textContent('#title')).toBe('<b>slope.tif');
});

test('it follows a dark system, and remembers a choice', async () => {
  const page = await visit({ colorScheme: 'dark' });
  const canvas = page.locator('#panels canvas');
  await expect.poll(() => pixelsOf(canvas, [74, 168, 238])).toBeGreaterThan(50);
  await page.click('#theme');
  await expect.poll(() => pixelsOf(canvas, FIRST_LIMITER)).toBeGreaterThan(50);
  await page.reload();
  await expect.poll(() => pixelsOf(canvas, FIRST_LIMITER)).toBeGreaterThan(50);
});

test('typed formulas run and are analysed, and a mistake shows beside its field', async () => {
  const page = await visit();
  await showPane(page, 'settings');
  await page.selectOption('#equation', 'custom');
  for (const limiter of ['lagrange', 'custom']) await page.check(`#limiter-${limiter}`);
  const formulas = { 'Flux f(u)': 'u^2 / 2', 'Initial u(x)': 'sin(2*pi*x)', 'Your limiter': 'max(0, min(3*r, 2.5))' };
  for (const [label, formula] of Object.entries(formulas)) {
    const field = page.getByLabel(label);
    const error = page.locator(`[id="${await field.getAttribute('aria-describedby')}"]`);
    await field.fill('sinn(1)');
    await expect.poll(() => error.textContent()).toMatch(/Unknown function "sinn"/);
    expect(await page.locator('[aria-invalid=true]').count()).toBe(1);
    await field.fill(formula);
    await expect.poll(() => error.textContent()).toBe('');
  }
  await reaches(page, 'paused');
  await page.selectOption('#examined', 'custom');
  await textOf(page, '#findings').toMatch(/^TVDno, r = 1/);
  await textOf(page, '#warnings').toMatch(/custom limiter does not meet the TVD conditions/);
  await page.selectOption('#examined', 'lagrange');
  await textOf(page, '#findings').toMatch(/^TVDyes.*1\.5, 2\.5Courant bound0\.444$/);
});

test('a shared link gives another visitor the same problem', async () => {
  const page = await visit({ hash: '#preset=sod' });
  await showPane(page, 'settings');
  await page.fill('#cells', '123');
  await textOf(page, '#run-rate').toMatch(/123 cells/);
  await page.click('#share');
  const other = await open(await page.inputValue('#share-link'));
  await reaches(other, 'paused');
  for (const visitor of [page, other]) await playToEnd(visitor);
  const csv = await download(other, 'minmod');
  expect(csv.density).toHaveLength(123);
  expect(csv).toEqual(await download(page, 'minmod'));
});

test('the stored link of version 1 runs', async () => {
  const hash = readFileSync('test/playground/link-v1.txt', 'utf8').trim();
  const page = await visit({ hash });
  await playToEnd(page);
  const inNode = await Comparison.open(readLink(hash));
  inNode.advance(0.75, Infinity);
  for (const [run, limiter] of ['minmod', 'kappa', 'custom'].entries())
    expect((await download(page, limiter)).u).toEqual([...inNode.solvers[run].values()]);
});

test('text from a link stays text', async () => {
  const markup = '</textarea><img src=x><b>bold</b>';
  const problem = { equation: 'burgers', cells: 9, initial: markup };
  const inFormula = await visit({ hash: linkTo(problem), state: 'failed' });
  expect(await inFormula.inputValue('#initial')).toBe(markup);
  expect(await inFormula.textContent('#initial-error')).toContain(markup);
  const inKey = await visit({ hash: linkTo({ ...problem, [markup]: 1 }) });
  expect(await inKey.textContent('#notice')).toContain(markup);
  for (const page of [inFormula, inKey]) expect(await page.locator('img[src=x], b:text("bold")').count()).toBe(0);
});

const COSTLY = Array.from({ length: 900 }, (_, k) => `exp(x / ${k + 1})`).join('+');

test('no link puts the page out of order', async () => {
  const page = await visit();
  await page.selectOption('#pace', 'Slow');
  for (const [keys, state] of [
    [{ cells: 2e8 }, 'failed'],
    [{ cells: 1.6e7, initial: COSTLY, sampling: 'average' }, 'loading'],
    [{ endTime: 1e30 }, 'failed'],
    [{ dt: 1e-9 }, 'playing'],
    [{ domain: [1e15, 1e15 + 0.5], initial: 1 }, 'playing'],
    [{ initial: '1e300 * x', domain: [-1e7, 1e7], endTime: 1e9 }, 'playing'],
    [{ initial: '1e-320 * x', endTime: 100 }, 'playing'],
  ]) {
    const hash = linkTo({ equation: 'advection', cells: 100, initial: 'x', endTime: 1, ...keys });
    await page.evaluate(
      (next) =>
        new Promise((resolve) => {
          addEventListener('hashchange', resolve, { once: true });
          location.hash = next;
        }).then(() => {}),
      hash,
    );
    await reaches(page, state.replace('playing', 'paused'));
    await page.keyboard.press('p');
    await reaches(page, state);
  }
  await page.click('#scene-burgers');
  await reaches(page, 'paused');
});

test('a million cells play on threads when the page is isolated', async () => {
  const page = await visit({ headers: ISOLATION });
  await showPane(page, 'settings');
  await page.fill('#cells', '1000000');
  const threads = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 4));
  await textOf(page, '#run-rate').toContain(`1,000,000 cells and ${threads} thread`);
  await page.click('#play');
  await expect.poll(() => stepsOf(page)).toBeGreaterThan(20);
  expect(await pixelsOf(page.locator('#panels canvas'), FIRST_LIMITER)).toBeGreaterThan(50);
});

test('it works by keyboard alone', async () => {
  const page = await visit();
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press('Tab');
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo('#step');
  await page.keyboard.press('Enter');
  await page.keyboard.press('s');
  await textOf(page, '#steps').toBe('2');
  await tabTo('#panels .area');
  await page.keyboard.press('+');
  expect(await page.isVisible('#unzoom')).toBe(true);
  await tabTo('#tabs [value=settings]');
  await page.keyboard.press('Space');
  await tabTo('#limiter-koren');
  await page.keyboard.press('Space');
  await textOf(page, '#legend').toContain('koren');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('limiter-koren');
  await tabTo('#initial');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('exp(sqrt(x))');
  await expect.poll(() => readLink(new URL(page.url()).hash).problem.initial).toBe('exp(sqrt(x))');
  await textOf(page, '#steps').toBe('0');
});

test('dragging zooms in, and the button zooms out', async () => {
  const page = await visit();
  const canvas = page.locator('#panels canvas');
  const whole = await pixelsOf(canvas, FIRST_LIMITER);
  await page.click('#tool-look');
  await drag(page, [0.2, 0.5], [0.25, 0.5], [0.3, 0.5]);
  await expect.poll(() => pixelsOf(canvas, FIRST_LIMITER)).not.toBe(whole);
  await page.click('#unzoom');
  await expect.poll(() => pixelsOf(canvas, FIRST_LIMITER)).toBe(whole);
});

test('it fits a phone, and the plot stays in view while settings are edited', async () => {
  const page = await visit({ hash: '#preset=buildings', viewport: { width: 340, height: 640 }, hasTouch: true });
  const overflowing = () =>
    [...document.querySelectorAll('button, select, input, textarea, canvas, table')]
      .filter((node) => node.getBoundingClientRect().right > innerWidth || node.getBoundingClientRect().left < 0)
      .map((node) => node.id || node.tagName);
  for (const pane of ['gallery', 'about', 'analysis', 'settings']) {
    await showPane(page, pane);
    await expect.poll(() => page.evaluate(overflowing)).toEqual([]);
  }
  await page.click('#cfl');
  const plot = page.locator('#panels canvas');
  const { y, width, height } = await plot.boundingBox();
  expect([y > 0, width > 250, y + height < (await page.locator('#cfl').boundingBox()).y]).toEqual([true, true, true]);
  await page.tap('#panels .u-over');
  await page.waitForURL(/#v2=/);
});
