export type { ByteSource } from '../checkpoint/byte-source';
export type { Pieces } from './pieces';
export { type InitialData, readInitial } from './read-initial';
export type { FileContents } from './text';
export { type ClawpackFrame, writeClawpack } from './write-clawpack';
export { writeCsv } from './write-csv';
export { writeJson } from './write-json';
export { writeNpy } from './write-npy';
export { writeVtk } from './write-vtk';
