// A write outside any transaction gets one of its own, if a deep rule or a deep listener may care about it.
// The rules are then tested before it commits, and the listeners are called after.

import type { Write } from '../../core/descriptors/protocol.js';
import { findSubscribers } from '../../core/reactivity/subscribers.js';
import { context, type Tracking, tracking } from '../../core/state/context.js';
import type { Source } from '../../core/state/source.js';
import { Transaction } from '../plan/transaction.js';
import { nodesByValue } from './graph-node.js';

export function enableLoneWrites(): void {
  (tracking as Tracking).transact ??= transact;
}

function transact(source: Source, change: Write, self: object, value?: unknown): boolean {
  if (context.journal !== undefined) return false;
  // Any subscriber may be a `computed` that a deep rule has read.
  const mayMatter = nodesByValue.has(self) || findSubscribers(self, source.name)?.firstLink;
  if (mayMatter) new Transaction(self).run(write, change, value);
  return !!mayMatter;
}

function write({ subject }: Transaction, change: Write, value: unknown): void {
  change(subject, value);
}
