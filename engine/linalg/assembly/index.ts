// AssemblyScript. The interface is described in ../kernels.ts: addresses and strides count entries, not bytes.
export { cholesky, pivotRow, solveTriangular } from './factor';
export { addRows, copy } from './move';
export { backward, forward } from './substitute';
// Exporting multiplyStrip keeps it from being inlined, so engines can swap in optimized code during one long product.
export { multiplyStrip, product, RESERVED } from './product';
