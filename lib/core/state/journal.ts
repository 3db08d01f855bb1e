// The journal lists what a rollback must undo. Code that changes state records how to put it back,
// so a rollback passes through no layer: no converter runs again, and no validator can refuse it. A
// nested transaction continues the list of the outer one:
//
//   inner.entries --> entry 4 --> entry 3 --> entry 2 --> entry 1
//                                                ^
//                                          outer.entries
//
// If the inner one fails, it undoes 4 and 3. If it succeeds, `outer.entries` moves to 4.

/**
 * One change of `self`, which `undo(self, before)` reverts. An entry with no `undo` says that
 * `self` was constructed during the transaction.
 */
export interface JournalEntry {
  readonly self: object;
  readonly undo: ((self: object, before: unknown) => void) | undefined;
  readonly before: unknown;
  readonly earlier: JournalEntry | undefined;
}

/** A callback to run after a rollback, for something that was computed from the undone values. */
export interface RollbackCallback {
  readonly run: (subject: object) => void;
  readonly earlier: RollbackCallback | undefined;
}

/** Both lists run from latest to earliest, and continue into those of the enclosing transaction. */
export interface Journal {
  entries: JournalEntry | undefined;
  callbacks: RollbackCallback | undefined;
}
