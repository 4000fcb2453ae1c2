import { faultOf, type Fault } from '../engine/fault';
import type { Progress, Task } from '../engine/task';

/** A task hears of a cancellation, or lets another task in, only between slices. */
const SLICE_MS = 8;
const PROGRESS_EVERY_MS = 100;
/** Each report repaints the page, which without a graphics card takes much of a core; long work reports less often. */
const SLOWEST_PROGRESS_MS = 1000;

export type JobEvent =
  | { id: number; type: 'progress'; progress: Progress }
  | { id: number; type: 'done'; value: unknown }
  | { id: number; type: 'fault'; fault: Fault };

/** Lets waiting messages in. A timer would idle for 4 ms each time. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs tasks in slices, side by side. Each ends in one "done" or "fault" event, unless it is cancelled. */
export class Driver {
  /** A job is listed without its task while its code loads. */
  private readonly wanted = new Map<number, Task<unknown> | undefined>();
  private readonly emit: (event: JobEvent) => Promise<void> | void;

  constructor(emit: (event: JobEvent) => Promise<void> | void) {
    this.emit = emit;
  }

  async run(id: number, begin: () => Promise<Task<unknown>>): Promise<void> {
    this.wanted.set(id, undefined);
    try {
      const task = await begin();
      if (this.wanted.has(id)) this.wanted.set(id, task);
      const started = performance.now();
      let reported = started;
      while (this.wanted.has(id)) {
        const pause = performance.now() + SLICE_MS;
        let step = task.next();
        while (!step.done && performance.now() < pause) step = task.next();
        if (step.done) return await this.emit({ id, type: 'done', value: step.value });
        const interval = Math.min(PROGRESS_EVERY_MS + (reported - started) / 4, SLOWEST_PROGRESS_MS);
        if (performance.now() - reported > interval) {
          reported = performance.now();
          void this.emit({ id, type: 'progress', progress: step.value });
        }
        await breathe();
      }
    } catch (error) {
      void this.emit({ id, type: 'fault', fault: faultOf(error) });
    } finally {
      this.wanted.delete(id);
    }
  }

  /** The task cleans up at once, before a job that follows can meet what it held. */
  cancel(id: number): void {
    this.wanted.get(id)?.return(undefined);
    this.wanted.delete(id);
  }
}
