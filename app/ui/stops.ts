/** The values that a slider stops at, in ascending order. */
export type Stops = number[];

export function linearStops(min: number, max: number, step: number = 1): Stops {
  const count = Math.round((max - min) / step) + 1;
  return Array.from({ length: count }, (_, i) => Number((min + i * step).toPrecision(12)));
}

/** Round numbers from 10^from to 10^to. */
export function logarithmicStops(from: number, to: number): Stops {
  const decades = linearStops(from, to - 1);
  return [
    ...decades.flatMap((power) => [1, 1.5, 2, 3, 4, 5, 7].map((digits) => Number(`${digits}e${power}`))),
    Number(`1e${to}`),
  ];
}

export function nearestStop(stops: Stops, value: number): number {
  return stops.reduce((best, stop, i) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? i : best), 0);
}
