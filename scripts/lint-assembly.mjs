// Biome reads TypeScript, which has no decorators on functions. So it checks a copy of assembly/ in which they are
// comments. With --write, its fixes are copied back.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function translate(from, to, pattern, replacement) {
  for (const file of readdirSync(from, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    writeFileSync(join(to, file), readFileSync(join(from, file), 'utf8').replace(pattern, replacement));
  }
}

const copy = mkdtempSync(join(tmpdir(), 'tvd-lint-'));
cpSync('assembly', copy, { recursive: true });
translate('assembly', copy, /^( *)@(inline|lazy)$/gm, '$1// @$2');

const { formatter, javascript } = JSON.parse(readFileSync('biome.json', 'utf8'));
// AssemblyScript has no `import type`, and its isFinite takes numbers only.
const rules = { style: { useImportType: 'off' }, suspicious: { noGlobalIsFinite: 'off' } };
writeFileSync(
  join(copy, 'biome.json'),
  JSON.stringify({ files: { includes: ['**/*.ts'] }, formatter, javascript, linter: { rules } }),
);

const flags = process.argv.slice(2);
const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
const { status } = spawnSync(
  process.execPath,
  [biome, 'check', '--error-on-warnings', ...flags, ...readdirSync('assembly')],
  {
    cwd: copy,
    stdio: 'inherit',
  },
);
if (flags.includes('--write')) translate(copy, 'assembly', /^( *)\/\/ @(inline|lazy)$/gm, '$1@$2');
rmSync(copy, { recursive: true });
process.exit(status ?? 1);
