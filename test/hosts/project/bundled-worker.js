import * as library from './by-name.js';
import { probe } from './probe.js';

probe(library).catch(String).then(postMessage);
