export { drawPicture } from './draw';
export { transferablesOf, type CellValues, type Picture, type Probe, type Range } from './picture';
export { probe } from './probe';
