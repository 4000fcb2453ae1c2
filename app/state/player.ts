// Where a study in time stands, and whether a mode swings. A link does not hold this, and opens at the start.
import { create } from 'zustand';

interface Player {
  /** The time to show. The picture may still be on its way there. */
  time: number;
  isPlaying: boolean;
  isBrushing: boolean;
  /** What a mode's picture is multiplied by. */
  amplitude: number;
}

export const usePlayer = create<Player>(() => ({ time: 0, isPlaying: false, isBrushing: false, amplitude: 1 }));

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}
