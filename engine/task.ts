export interface Progress {
  /** What is being done, in words for the user: "Assembling". */
  stage: string;
  /** How much of this stage is done, from 0 to 1. */
  fraction: number;
}

/**
 * Work that can be paused. It yields every few milliseconds, so that a worker can report progress and
 * drop it for a newer request without shared memory.
 */
export type Task<T> = Generator<Progress, T, void>;

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Tells the progress of a part of some work as that of the whole. */
export function* reportingAs<T>(task: Task<T>, progress: Progress): Task<T> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      yield progress;
    }
  } finally {
    task.return(undefined as T);
  }
}
