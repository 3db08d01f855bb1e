// A Lit controller for anything that descry tracks:
// `total = new TrackedController(this, () => this.order.total)`, and `this.total.value` in `render`.

import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { follow } from './follow.js';

/** Updates its host, while that is connected, when something that `read` read has changed. */
export class TrackedController<T> implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #read: () => T;
  #isConnected = false;
  #stop: (() => void) | undefined;

  constructor(host: ReactiveControllerHost, read: () => T) {
    this.#host = host;
    this.#read = read;
    host.addController(this);
  }

  get value(): T {
    return this.#read();
  }

  hostConnected(): void {
    this.#isConnected = true;
    this.#host.requestUpdate();
  }

  /** Starts afresh at each update, since the host's properties may now name other objects. */
  hostUpdate(): void {
    this.#stop?.();
    if (this.#isConnected) this.#stop = follow(this.#read, () => this.#host.requestUpdate());
  }

  hostDisconnected(): void {
    this.#isConnected = false;
    this.#stop?.();
  }
}
