// A pass takes every tile from one copy of the state to another. Tiles are independent, and their findings
// combine by minimum and maximum, so the result has the same bits however threads share them out.
import { beginTally } from '../budget';
import { isSystem, law } from '../law';
import { Findings, mesh, settings, step, Task } from '../layout';
import { selectTile, tileCount } from '../mesh/tile';
import { Moment, setMoment } from '../moments';
import { findings, useThread } from '../scratch';
import { raiseMaxima } from './maxima';
import { runStretches, runTile } from './tile';

/** Enough work to make the cost of claiming it small, and little enough to balance threads. */
const TILES_PER_CHUNK = 16;

@inline
function tilesPerChunk(axis: i32): i32 {
  return axis === 1 ? TILES_PER_CHUNK / 2 : law.hasMaximumPrinciple ? TILES_PER_CHUNK : TILES_PER_CHUNK / 4;
}

export function chunkCount(axis: i32): i32 {
  return (tileCount(axis) + tilesPerChunk(axis) - 1) / tilesPerChunk(axis);
}

export function runChunk(chunk: i32): void {
  const size = tilesPerChunk(step.axis);
  const end = min((chunk + 1) * size, tileCount(step.axis));
  const mayPassOver = isSystem() && step.task === Task.Transport && !step.blends && !settings.skipsShortCuts;
  beginTally(chunk);
  setMoment(Moment.End);
  for (let index = chunk * size; index < end; index++) {
    selectTile(step.axis, index);
    if (step.task === Task.Maxima) raiseMaxima();
    else if (mayPassOver) runStretches(index);
    else runTile(index);
  }
}

export function clearFindings(): void {
  for (let thread = mesh.threads - 1; thread >= 0; thread--) {
    useThread(thread);
    findings().reset();
  }
}

export function mergeFindings(): Findings {
  useThread(0);
  const total = findings();
  for (let thread = 1; thread < mesh.threads; thread++) {
    useThread(thread);
    total.merge(findings());
  }
  useThread(0);
  return total;
}
