import { libraryAt } from './by-url.js';
import { probe } from './probe.js';

libraryAt(location.href).then(probe).catch(String).then(postMessage);
