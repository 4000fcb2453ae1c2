import { NULL_ROW, WEAK_ROW, type Heap, type Kernels } from './kernels';
import { allFinite, dot } from './vector';

/** The kernels in plain loops, for engines without WebAssembly SIMD or without room for its memory. */
export function fallbackKernels(heap: Heap): Kernels {
  /** y ← y − factor · x */
  function subtractMultiple(n: number, factor: number, x: number, y: number): void {
    const { reals } = heap;
    for (let j = 0; j < n; j++) reals[y + j] -= factor * reals[x + j];
  }

  function divide(n: number, x: number, divisor: number): void {
    const { reals } = heap;
    for (let j = 0; j < n; j++) reals[x + j] /= divisor;
  }

  function forEachItem(
    count: number,
    lists: number,
    offsets: number,
    items: number,
    weights: number,
    visit: (item: number, weight: number) => void,
  ): void {
    const { reals, integers } = heap;
    for (const e of integers.subarray(lists, lists + count)) {
      for (let at = integers[offsets + e]; at < integers[offsets + e + 1]; at++) {
        visit(integers[items + at], weights ? reals[weights + at] : 1);
      }
    }
  }

  return {
    product(m, n, k, a, aRow, aCol, b, bRow, bCol, c, cRow, subtract, upper) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) {
        for (let j = upper ? i : 0; j < n; j++) {
          let sum = 0;
          for (let l = 0; l < k; l++) sum += reals[a + i * aRow + l * aCol] * reals[b + l * bRow + j * bCol];
          reals[c + i * cRow + j] = subtract ? reals[c + i * cRow + j] - sum : sum;
        }
      }
    },

    copy(m, n, a, aRow, aCol, c, cRow) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) reals[c + i * cRow + j] = reals[a + i * aRow + j * aCol];
    },

    solveTriangular(m, n, t, tRow, tCol, x, xRow, unit) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) {
        for (let k = 0; k < i; k++) subtractMultiple(n, reals[t + i * tRow + k * tCol], x + k * xRow, x + i * xRow);
        if (!unit) divide(n, x + i * xRow, reals[t + i * (tRow + tCol)]);
      }
    },

    cholesky(m, n, a, aRow) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) {
        const diagonal = a + i * aRow + i;
        for (let above = a + i; above < diagonal; above += aRow) subtractMultiple(n - i, reals[above], above, diagonal);
        if (!(reals[diagonal] > 0)) return false;
        divide(n - i, diagonal, Math.sqrt(reals[diagonal]));
      }
      return true;
    },

    pivotRow(n, a, first, k, eligible, threshold, preference, work) {
      const { reals } = heap;
      reals.copyWithin(work, a + k * n, a + (k + 1) * n);
      for (let j = first; j < k; j++) {
        reals[work + j] /= reals[a + j * n + j];
        subtractMultiple(n - j - 1, reals[work + j], a + j * n + j + 1, work + j + 1);
      }
      const sizes = reals.subarray(work, work + n).map(Math.abs);
      const largest = (from: number, to: number): number =>
        sizes.subarray(from, to).reduce((x, y) => Math.max(x, y), 0);
      const inside = largest(k, eligible);
      const outside = largest(eligible, n);
      if (!(inside + outside > 0)) return NULL_ROW;
      if (inside < threshold * outside) return WEAK_ROW;
      const column = sizes[k] < Math.max(preference * inside, threshold * outside) ? sizes.indexOf(inside, k) : k;
      reals.copyWithin(a + k * n, work, work + n);
      for (let row = a; row < a + n * n; row += n) {
        [reals[row + k], reals[row + column]] = [reals[row + column], reals[row + k]];
      }
      return column;
    },

    addRows(first, last, n, a, rows, cols, c, cRow, upper) {
      const { reals, integers } = heap;
      for (let i = first; i < last; i++) {
        const row = c + integers[rows + i] * cRow;
        for (let j = upper ? i : 0; j < n; j++) reals[row + integers[cols + j]] += reals[a + i * n + j];
      }
    },

    substitute(first, last, count, table, y, x) {
      const { reals, integers } = heap;
      for (let step = first; step < last; step++) {
        const at = table + 6 * (step < count ? step : 2 * count - 1 - step);
        const [m, n, lower, upper, rows, cols] = integers.subarray(at, at + 6);
        for (let i = 0; step < count && i < m; i++) {
          const value = (reals[y + integers[rows + i]] /= reals[lower + i * n + i]);
          for (let j = i + 1; j < n; j++) reals[y + integers[rows + j]] -= value * reals[lower + i * n + j];
        }
        for (let i = m - 1; step >= count && i >= 0; i--) {
          let sum = reals[y + integers[rows + i]];
          for (let j = i + 1; j < n; j++) sum -= reals[upper + i * n + j] * reals[x + integers[cols + j]];
          reals[x + integers[cols + i]] = sum / reals[upper + i * n + i];
        }
      }
    },

    gather(count, lists, offsets, items, weights, x, to) {
      const { reals } = heap;
      forEachItem(count, lists, offsets, items, weights, (item, weight) => (reals[to++] = weight * reals[x + item]));
    },

    scatter(count, lists, offsets, items, weights, from, y) {
      const { reals } = heap;
      forEachItem(count, lists, offsets, items, weights, (item, weight) => (reals[y + item] += weight * reals[from++]));
    },

    dotRows(m, n, a, x, y) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) reals[y + i] = dot(reals.subarray(a + i * n, a + (i + 1) * n), reals.subarray(x));
    },

    subtractCombination(m, n, weights, a, y) {
      for (let i = 0; i < m; i++) subtractMultiple(n, heap.reals[weights + i], a + i * n, y);
    },

    multiplyCells(count, n, m, a, from, to, x, y) {
      const { reals, integers } = heap;
      for (let cell = 0; cell < count; cell++) {
        for (let j = 0; j < n; j++) {
          const value = reals[x + integers[from + cell * n + j]];
          for (let i = 0; i < m; i++) reals[y + integers[to + cell * m + i]] += value * reals[a + j * m + i];
        }
      }
    },

    outerSum(m, n, x, y, c) {
      const { reals } = heap;
      for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) reals[c + i * n + j] = reals[x + i] + reals[y + j];
    },

    squaredDistance(m, n, a, aRow, b, weights) {
      const { reals } = heap;
      let sum = 0;
      for (let i = 0; i < m; i++) {
        for (let j = 0; j < n; j++) sum += reals[weights + j] * (reals[a + i * aRow + j] - reals[b + i * n + j]) ** 2;
      }
      return sum;
    },

    allFinite: (n, a) => allFinite(heap.reals.subarray(a, a + n)),
  };
}
