import { proxy, wrap, type Remote } from 'comlink';
import { ScenarioError } from '../../engine/fault';
import type { Progress } from '../../engine/task';
import type { JobEvent } from '../../workers/driver';
import type { JobInput, JobName, JobOutput } from '../../workers/jobs';
import type { WorkerApi } from '../../workers/worker';

/** A worker that has not answered a cancellation by then is stuck in one long step. */
const PATIENCE_MS = 2000;

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Call extends RunOptions {
  name: JobName;
  input: unknown;
  resolve: (value: never) => void;
  reject: (error: unknown) => void;
}

interface Connection {
  worker: Worker;
  api: Remote<WorkerApi>;
  ready: Promise<void>;
}

/** Why a worker was replaced. */
export type Loss = 'died' | 'stuck';

/** One worker, started when first needed, and again after it dies or sticks. */
export class WorkerClient {
  /** Whatever the worker kept between jobs is gone when this is called. */
  onLoss?: (loss: Loss) => void;
  private readonly name: string;
  private readonly calls = new Map<number, Call>();
  private connection?: Connection;
  private lastId = 0;

  constructor(name: string) {
    this.name = name;
  }

  /** Rejects with a ScenarioError, or with the signal's reason as soon as it is aborted. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    const id = ++this.lastId;
    const cancel = (): void => this.cancel(id);
    return new Promise<JobOutput<Name>>((resolve, reject) => {
      options.signal?.throwIfAborted();
      options.signal?.addEventListener('abort', cancel);
      this.calls.set(id, { ...options, name, input, resolve, reject });
      this.start(id, name, input);
    }).finally(() => options.signal?.removeEventListener('abort', cancel));
  }

  private start(id: number, name: JobName, input: unknown): void {
    this.connection ??= this.connect();
    this.connection.api.start(id, name, input).catch((error: unknown) => this.take(id)?.reject(error));
  }

  private connect(): Connection {
    const worker = new Worker(new URL('../../workers/worker.ts', import.meta.url), {
      type: 'module',
      /* @vite-ignore */ name: this.name,
    });
    const api = wrap<WorkerApi>(worker);
    const died = (): void => this.lose(worker, 'died');
    worker.addEventListener('error', died);
    const ready = api.connect(proxy(async (event) => this.receive(event))).then((lock) => {
      if (lock) void navigator.locks.request(lock, died);
    });
    return { worker, api, ready };
  }

  private take(id: number): Call | undefined {
    const call = this.calls.get(id);
    this.calls.delete(id);
    return call;
  }

  private receive(event: JobEvent): void {
    if (event.type === 'progress') this.calls.get(event.id)?.onProgress?.(event.progress);
    else if (event.type === 'done') this.take(event.id)?.resolve(event.value as never);
    else this.take(event.id)?.reject(new ScenarioError(event.fault));
  }

  private cancel(id: number): void {
    const call = this.take(id);
    if (!call || !this.connection) return;
    call.reject(call.signal?.reason);
    const { worker, api, ready } = this.connection;
    let answered = false;
    void api.cancel(id).then(() => (answered = true));
    // Time is counted in ticks, so that a page that is itself held up does not blame the worker.
    const wait = (ticks: number): void => {
      if (answered) return;
      if (ticks === 0) this.lose(worker, 'stuck');
      else setTimeout(wait, PATIENCE_MS / 10, ticks - 1);
    };
    void ready.then(() => wait(10));
  }

  private lose(worker: Worker, loss: Loss): void {
    if (this.connection?.worker !== worker) return;
    worker.terminate();
    this.connection = undefined;
    this.onLoss?.(loss);
    for (const [id, { name, input }] of new Map(this.calls)) {
      // Jobs that only waited behind a stuck one start again; one that may have killed its worker does not.
      if (loss === 'stuck') this.start(id, name, input);
      else this.take(id)?.reject(workerDied());
    }
  }
}

function workerDied(): ScenarioError {
  const message =
    'The worker that was computing this has died, perhaps for lack of memory. Your scenario is kept, and a new worker takes over.';
  return new ScenarioError({ kind: 'internal', field: '', message });
}

/** For what the user is waiting to see. It keeps the solution on show. */
export const pictureWorker = new WorkerClient('picture');
/** For long work in the background. */
export const studyWorker = new WorkerClient('study');
