import { escapeText } from '../../plot/svg';
import { type Finding, type JudgedClaim, MARGINS, overallVerdict } from './claims';
import { EXPERIMENTS } from './experiments';
import { type Figure, MEASURE_LABELS } from './figures';

const STYLE = `
body { font: 16px/1.5 Helvetica, Arial, sans-serif; color: #222; background: white; max-width: 960px; margin: 2em auto; padding: 0 1em }
h3 { font-size: 1em; margin: 1.8em 0 0.2em }
figure { margin: 2em 0 }
figure > svg { max-width: 100%; height: auto }
figcaption { color: #555 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 0.9em; display: block; overflow-x: auto }
th, td { padding: 0.15em 0.9em; border-bottom: 1px solid #ddd; text-align: left; white-space: nowrap }
.holds-roughly { background: #fff3cd }
.does-not-hold { background: #f8d7da }`;

function tag(name: string, content: string): string {
  return `<${name}>${escapeText(content)}</${name}>`;
}

function findingRow({ experiment, limiter, measure, order, lastOrder, verdict }: Finding, claimed: string): string {
  const { integrator, courant } = EXPERIMENTS[experiment - 1];
  const cells = [
    `${integrator}, ${courant}`,
    limiter,
    MEASURE_LABELS[measure],
    claimed,
    order.toFixed(2),
    lastOrder.toFixed(2),
    verdict,
  ];
  return `<tr class="${verdict.replaceAll(' ', '-')}">${cells.map((cell) => tag('td', cell)).join('')}</tr>`;
}

function claimSection(claim: JudgedClaim): string {
  const columns = ['Scheme, Courant number', 'Limiter', 'Measure', 'Claimed', 'Measured', 'Last pair', 'Verdict'];
  return [
    tag('h3', claim.statement),
    tag('p', `The claim ${overallVerdict(claim)}.`),
    `<table><tr>${columns.map((column) => tag('th', column)).join('')}</tr>`,
    ...claim.findings.map((finding) => findingRow(finding, claim.claimed)),
    '</table>',
  ].join('\n');
}

/** One page that needs no other file. */
export function reportHtml(claims: JudgedClaim[], figures: Figure[], backend: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Dubois's experiments, recomputed</title>
<style>${STYLE}
</style>
<h1>Dubois's experiments, recomputed</h1>
<p>Section 6 of F. Dubois, <cite>Nonlinear Interpolation and Total Variation Diminishing Schemes</cite> (1990),
computed by tvd-solver on its ${escapeText(backend)} backend. A smooth periodic profile is advected for one period
with four time schemes, eight limiters and eight meshes. Figures and equations have the paper's numbers, and
<a href="section6.csv">section6.csv</a> holds the errors. The paper calls the mc limiter MUSCL.</p>
<h2>Figures</h2>
${figures.map(({ svg, caption }) => `<figure>${svg}${tag('figcaption', caption)}</figure>`).join('\n')}
<h2>Claims and measured orders</h2>
<p>The measured order is that between 64 and 1024 cells, and the last pair is 512 and 1024. A claim holds if the
measured order is within ${MARGINS.holds} of it, and roughly if that or the last pair is within ${MARGINS.roughly}.
A claim of less than an order holds if both are more than ${MARGINS.holds} below it. A negative order means that
the error grows: the lax-wendroff limiter is weakly unstable under a two-step scheme.</p>
${claims.map(claimSection).join('\n')}
</html>
`;
}
