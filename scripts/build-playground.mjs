import { copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

/** Bundles `source` into static files, with the tvd-solver that Node would find from there. */
export async function buildPlayground(source, out) {
  rmSync(out, { recursive: true, force: true });
  await build({
    entryPoints: {
      page: join(source, 'main.ts'),
      solver: join(source, 'solver/main.ts'),
      style: join(source, 'style.css'),
    },
    outdir: out,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    // tsconfig.json points the package's name at its source, for the type checker.
    tsconfigRaw: {},
    nodePaths: [resolve('node_modules')],
  });
  copyFileSync(join(source, 'index.html'), join(out, 'index.html'));
  // esbuild does not follow the solver's reference to the script of its threads.
  const dist = dirname(createRequire(resolve(source, 'main.ts')).resolve('tvd-solver'));
  copyFileSync(join(dist, 'tvd-worker.js'), join(out, 'tvd-worker.js'));
}
