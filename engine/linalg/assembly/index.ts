// AssemblyScript. The interface is described in ../kernels.ts: addresses and strides count entries, not bytes.
export { add, divide, multiply, subtract } from './arithmetic';
export { cholesky, pivotRow, solveTriangular } from './factor';
export { addRows, copy, gather, scatter } from './move';
export { dotRows, multiplyCells, subtractCombination } from './rows';
export { allFinite, outerSum, squaredDistance } from './samples';
export { sinCos } from './sincos';
export { substitute } from './substitute';
// Exporting multiplyStrip keeps it from being inlined, so engines can swap in optimized code during one long product.
export { multiplyStrip, product, RESERVED } from './product';
