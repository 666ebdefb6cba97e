import { readFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import license from 'rollup-plugin-license';
import { inlineAbiNumbers, minifyCore, trimLoader } from './scripts/rollup-plugins.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = {
  index: 'src/index.ts',
  analysis: 'src/analysis/index.ts',
  io: 'src/io/index.ts',
  plot: 'src/plot/index.ts',
  presets: 'src/presets/index.ts',
};

// Only the command and GeoTIFF files have run-time dependencies. The rest is bundled, so that a page needs no import map.
const external = (id) => id.startsWith('node:') || id.match(/^(@[^/]*\/)?[^/]*/)[0] in dependencies;
const plugins = () => [
  nodeResolve({ extensions: ['.ts', '.js'] }),
  commonjs(),
  esbuild({ target: 'es2022' }),
  inlineAbiNumbers(),
  trimLoader(),
  minify(),
];

/** What the core entry point always needs is one file, since each costs start-up time. What it may import later is not. */
function coreChunk(id, { getModuleInfo }) {
  const isCoreEntry = (module) => module.replaceAll('\\', '/').endsWith(`/${entries.index}`);
  const ancestors = new Set(getModuleInfo(id).importers);
  for (const module of ancestors) for (const importer of getModuleInfo(module).importers) ancestors.add(importer);
  return [...ancestors].some(isCoreEntry) ? 'core' : undefined;
}

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `[name].${extension}`,
  // esbuild warns of a bare import in a package that has no side effects.
  hoistTransitiveImports: false,
});

export default [
  {
    input: { ...entries, cli: 'src/cli/main.ts' },
    external,
    plugins: [...plugins(), minifyCore(), license({ thirdParty: { output: 'dist/THIRD-PARTY-LICENSES.txt' } })],
    output: { ...output('es', 'js'), manualChunks: coreChunk },
  },
  { input: entries, external, plugins: plugins(), output: { ...output('cjs', 'cjs'), manualChunks: coreChunk } },
  { input: { 'tvd-worker': 'src/wasm/worker.ts' }, plugins: plugins(), output: output('es', 'js') },
  { input: entries, external, plugins: [dts()], output: [output('es', 'd.ts'), output('es', 'd.cts')] },
];
