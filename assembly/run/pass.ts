// A pass takes every tile from one copy of the state to another. Tiles are independent, and their findings
// combine by minimum and maximum, so the result has the same bits however threads share them out.
import { mesh, step } from '../layout';
import { selectTile, tileCount } from '../mesh/tile';
import { stepScalarTile } from '../scalar/tile';
import { Findings, findings, useThread } from '../scratch';
import { stepSystemTile } from '../systems/tile';

/** Enough work to make the cost of claiming it small, and little enough to balance threads. */
const TILES_PER_CHUNK = 32;

@inline
function tilesPerChunk(): i32 {
  return mesh.isSystem || step.axis === 1 ? TILES_PER_CHUNK / 4 : TILES_PER_CHUNK;
}

export function chunkCount(): i32 {
  return (tileCount(step.axis) + tilesPerChunk() - 1) / tilesPerChunk();
}

export function runChunk(chunk: i32): void {
  const end = min((chunk + 1) * tilesPerChunk(), tileCount(step.axis));
  for (let index = chunk * tilesPerChunk(); index < end; index++) {
    selectTile(step.axis, index);
    if (mesh.isSystem) stepSystemTile();
    else stepScalarTile(index);
  }
}

export function clearFindings(): void {
  for (let thread = mesh.threads - 1; thread >= 0; thread--) {
    useThread(thread);
    const found = findings();
    found.clear();
    found.speedX = 0;
    found.speedY = 0;
    found.residual = 0;
    found.hasFailed = false;
  }
}

export function mergeFindings(): Findings {
  useThread(0);
  const total = findings();
  for (let thread = 1; thread < mesh.threads; thread++) {
    useThread(thread);
    const found = findings();
    total.include(found.low, found.high);
    total.speedX = max(total.speedX, found.speedX);
    total.speedY = max(total.speedY, found.speedY);
    total.residual = max(total.residual, found.residual);
    total.hasFailed = total.hasFailed || found.hasFailed;
  }
  useThread(0);
  return total;
}
