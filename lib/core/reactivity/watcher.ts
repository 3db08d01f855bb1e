import { now } from '../state/context.js';
import { isOverflow } from '../support/objects.js';
import type { Key } from '../descriptors/protocol.js';
import { type Job, type Party, report, wakeUps } from './delivery.js';
import { Reader } from './consumer.js';

/** A reader that acts of itself when a source has changed. It makes its sources observed. */
export abstract class Watcher extends Reader implements Party {
  override observers = 1;
  isQueued = false;
  rounds = 0;
  roundsOf = 0;

  abstract culprit(): readonly [object | undefined, Key];

  /** Called in its turn, after it was woken. */
  abstract check(): void;

  get isStopped(): boolean {
    return this.observers === 0;
  }

  wake(): void {
    if (this.isQueued) return;
    wakeUps.add(new WakeUp(this));
    this.isQueued = true;
  }

  stop(): void {
    this.observers = this.count = 0;
    this.trim();
  }

  /** Returns `fn(this)`, whose reads become the dependencies. */
  protected track<Result>(fn: (watcher: this) => Result): Result {
    const { reader } = now;
    this.count = 0;
    now.reader = this;
    try {
      return fn(this);
    } catch (error) {
      // An overflow may have kept it from reading anything, so it keeps all the sources that it
      // had.
      const { count } = this;
      this.count = this.dependencies.length;
      if (!isOverflow(error)) this.count = count;
      throw error;
    } finally {
      now.reader = reader;
      if (this.isStopped) this.count = 0;
      this.trim();
    }
  }
}

class WakeUp implements Job {
  readonly party: Watcher;
  cause: Job | undefined = undefined;
  next: Job | undefined = undefined;
  steps = 0;

  constructor(watcher: Watcher) {
    this.party = watcher;
  }

  run(): void {
    try {
      if (!this.party.isStopped) this.party.check();
    } catch (error) {
      report(error);
    }
  }
}
