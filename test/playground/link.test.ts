import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLink, writeLink } from '../../playground/link';

const linkOf = (json) => `#v1=${Buffer.from(json).toString('base64url')}`;
const PROBLEM = { equation: 'burgers', cells: 8, initial: 'x' };

test('a link of version 1 opens, as it must in every later release', () => {
  expect(readLink(readFileSync('test/playground/link-v1.txt', 'utf8').trim())).toEqual({
    problem: {
      equation: { name: 'custom', flux: 'u^3 / 3' },
      domain: [-1, 2],
      cells: 300,
      initial: 'x > 0 && x < 0.5 ? 1 : 0.25',
      boundary: { left: { name: 'inflow', value: '0.25 + t / 4' }, right: 'outflow' },
      numericalFlux: 'engquist-osher',
      integrator: 'ssprk3',
      cfl: 0.3,
      endTime: 0.75,
    },
    limiters: ['minmod', { name: 'kappa', kappa: -1 }, { name: 'custom', phi: 'max(0, min(r, 1.25))' }],
  });
});

test('any text survives a link, which has no character that needs escaping', () => {
  const roundTrip = fc.property(fc.string({ unit: 'binary' }), (text) => {
    const scenario = { problem: { ...PROBLEM, initial: text }, limiters: [{ name: 'custom', phi: text }] };
    expect(writeLink(scenario)).toMatch(/^#v1=[\w-]+$/);
    expect(readLink(writeLink(scenario))).toEqual(scenario);
  });
  fc.assert(roundTrip, { seed: 1 });
});

test("without a list of limiters, the problem's own is used", () => {
  const link = linkOf(JSON.stringify({ problem: { ...PROBLEM, limiter: 'mc' } }));
  expect(readLink(link)).toEqual({ problem: PROBLEM, limiters: ['mc'] });
});

test.each([
  ['another anchor', '#top', /does not start with #v1=/],
  ['a later version', '#v2=e30', /version 2; this page reads version 1/],
  ['a cut link', writeLink({ problem: PROBLEM, limiters: [] }).slice(0, -9), /cut short/],
  ['no problem', linkOf('null'), /one object/],
  ['an unknown key', linkOf(JSON.stringify({ problem: { ...PROBLEM, cels: 1 } })), /cels: unknown key/],
  ['an unknown limiter', linkOf(JSON.stringify({ problem: PROBLEM, limiters: ['minmud'] })), /minmod/],
  ['too many limiters', linkOf(JSON.stringify({ problem: PROBLEM, limiters: Array(7).fill('mc') })), /at most 6/],
  ['deep nesting', linkOf(`{"problem":${'['.repeat(70_000)}${']'.repeat(70_000)}}`), /damaged|one object|nest/],
  ['a huge link', `#v1=${'A'.repeat(200_000)}`, /more than 200000 characters/],
])('%s is refused with the cause', (_, link, cause) => {
  expect(() => readLink(link)).toThrow(cause);
});
