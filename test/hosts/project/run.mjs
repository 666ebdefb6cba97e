import * as library from './by-name.js';
import { probe } from './probe.js';

const threads = Number(process.argv[2] ?? 2);
probe(library, () => ({ threads })).then((result) => console.log(JSON.stringify(result)));
