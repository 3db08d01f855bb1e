import { context, enableTracking, runTrackedBy } from '../state/context.js';
import type { Key } from '../support/keys.js';
import { isOverflow } from '../support/objects.js';
import { Consumer } from './consumer.js';
import { deferError, type Job, type JobOwner, watcherQueue } from './delivery.js';

/**
 * A consumer that runs when a source changes, without being read: an effect, or the watcher of a
 * derived attribute that has listeners. It is observed until it stops.
 */
export abstract class Watcher extends Consumer implements JobOwner {
  override observerCount = 1;
  isQueued = false;
  rounds = 0;
  countedIn = 0;

  constructor() {
    super();
    enableTracking();
  }

  abstract attributeToBlame(): readonly [object | undefined, Key];

  /**
   * Called by the delivery, after the watcher was woken. It acts if a source has really changed.
   */
  abstract check(): void;

  get isStopped(): boolean {
    return this.observerCount === 0;
  }

  wake(): void {
    if (this.isQueued) return;
    watcherQueue.add(new WakeUp(this));
    this.isQueued = true;
  }

  stop(): void {
    this.observerCount = this.trackedCount = 0;
    this.dropUnusedDependencies();
  }

  /** Returns `fn(this)`, whose reads become the dependencies. */
  protected runTracked<Result>(fn: (watcher: this) => Result, effect = context.effect): Result {
    this.trackedCount = 0;
    try {
      return runTrackedBy(this, effect, fn, this);
    } catch (error) {
      // A stack overflow may have cut its reads short, so it keeps the dependencies of the last run
      // too.
      const { trackedCount } = this;
      this.trackedCount = this.dependencies.length;
      if (!isOverflow(error)) this.trackedCount = trackedCount;
      throw error;
    } finally {
      if (this.isStopped) this.trackedCount = 0;
      this.dropUnusedDependencies();
    }
  }
}

class WakeUp implements Job {
  readonly owner: Watcher;
  cause: Job | undefined = undefined;
  next: Job | undefined = undefined;
  chainLength = 0;

  constructor(watcher: Watcher) {
    this.owner = watcher;
  }

  run(): void {
    try {
      if (!this.owner.isStopped) this.owner.check();
    } catch (error) {
      deferError(error);
    }
  }
}
