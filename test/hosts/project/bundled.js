import * as library from './by-name.js';
import { probe } from './probe.js';
import { answerOf, report } from './report.js';

const inWorker = () => answerOf(new Worker(new URL('./bundled-worker.js', import.meta.url), { type: 'module' }));
report(location.search === '?worker' ? inWorker() : probe(library));
