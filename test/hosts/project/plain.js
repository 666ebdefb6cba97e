import { libraryAt } from './by-url.js';
import { probe } from './probe.js';
import { answerOf, report } from './report.js';

const query = new URLSearchParams(location.search);

/** As on a host that refuses to compile bytes once a program runs. */
async function precompiled() {
  const compiled = (file) => WebAssembly.compileStreaming(fetch(`node_modules/tvd-solver/dist/${file}`));
  const modules = { f64: await compiled('tvd.wasm'), f32: await compiled('tvd-f32.wasm') };
  WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError('compiling is not allowed'));
  return probe(await libraryAt(location.href), (precision) => ({ threads: 2, module: modules[precision] }));
}

if (query.has('worker')) report(answerOf(new Worker('plain-worker.js', { type: 'module' })));
else if (query.has('module')) report(precompiled());
else report(libraryAt(query.get('origin') ?? location.href).then(probe));
