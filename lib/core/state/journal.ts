// What a rollback needs to know. Whatever changes state records how to put it back, so a rollback
// passes through no layer: no converter runs again, and no validator can refuse it.

/** A change of `self`. With no `undo`, it says that `self` was constructed just now. */
export interface JournalEntry {
  readonly self: object;
  readonly undo: ((self: object, before: unknown) => void) | undefined;
  readonly before: unknown;
  readonly earlier: JournalEntry | undefined;
}

/** A second look at something that was worked out from values which have now been put back. */
export interface Review {
  readonly run: (subject: object) => void;
  readonly earlier: Review | undefined;
}

/** Both lists run from latest to earliest, and go on into those of the enclosing transaction. */
export interface Journal {
  entries: JournalEntry | undefined;
  reviews: Review | undefined;
}
