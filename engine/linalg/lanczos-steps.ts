/** How many vectors one run keeps at most, which the estimate of memory needs too. */
export function mostLanczosSteps(count: number): number {
  return 3 * count + 40;
}
