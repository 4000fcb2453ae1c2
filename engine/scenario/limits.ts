export const MAX_STEPS = 100_000;
export const MAX_MODES = 50;
export const MAX_STROKES = 2000;
