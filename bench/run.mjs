// Bundles the benchmarks, which are TypeScript, so that they measure the package in dist/, and runs them.
import { build } from 'esbuild';

const builtPackage = {
  name: 'built-package',
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.\.\/)+(src\/)?index$/ }, () => ({ path: '../dist/index.js', external: true }));
  },
};
await build({
  entryPoints: ['bench/main.ts'],
  outfile: 'build/bench.mjs',
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [builtPackage],
});
await import('../build/bench.mjs');
