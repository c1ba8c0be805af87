// A worker that starts when it is first needed, and starts anew after a crash.

import { type Remote, wrap } from "comlink";

/** A later job has taken this one's place. */
export class Replaced extends Error {}

export class Lane<Api> {
  private started?: { worker: Worker; api: Remote<Api> };
  private abort?: (cause: Error) => void;

  constructor(
    private readonly script: string,
    private readonly mostSeconds: number,
  ) {}

  /** Ends any job that is still running. */
  async run<T>(job: (api: Remote<Api>) => Promise<T>): Promise<T> {
    this.cancel();
    if (!this.started) {
      const worker = new Worker(this.script, { type: "module" });
      worker.onerror = () => this.stop(new Error(`${this.script} could not be loaded`));
      this.started = { worker, api: wrap<Api>(worker) };
    }
    const slow = new Error(`it takes more than ${this.mostSeconds} seconds`);
    const timer = setTimeout(() => this.stop(slow), this.mostSeconds * 1000);
    const { api } = this.started;
    return new Promise<T>((resolve, reject) => {
      this.abort = reject;
      job(api).then(
        (result) => {
          this.abort = undefined;
          resolve(result);
        },
        (error: Error) => {
          // A refusal is a plain Error. After anything else, the module's memory cannot be trusted.
          if (error.name !== "Error") this.stop(new Error(`panelgen failed on it (${error})`));
          this.abort = undefined;
          reject(error);
        },
      );
    }).finally(() => clearTimeout(timer));
  }

  cancel(): void {
    if (this.abort) this.stop(new Replaced());
  }

  private stop(cause: Error): void {
    this.started?.worker.terminate();
    this.abort?.(cause);
    this.started = this.abort = undefined;
  }
}
