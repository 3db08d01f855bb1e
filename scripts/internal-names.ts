// A user's minifier shortens variables and #private members, but must keep all other property names. So the
// build shortens the library's internal ones, and the source maps give them back.

import type { TransformOptions } from 'esbuild';

export type Renaming = Pick<TransformOptions, 'mangleProps' | 'mangleCache'>;

/**
 * A listed name is renamed wherever lib/ uses it as a property. So it must never be used there on a public or
 * built-in object, nor be reached through a string unless that has esbuild's `@__KEY__` comment.
 * An unlisted name only costs a few bytes.
 */
const NAMES = `
  abandon absent abstractGetter accepts accessor accessors addLink addListener after afterChange
  afterRollback afterTrackedChange alias announce assertOneCopy attributeOf attributeToBlame base
  batch before beforeCommit build builders byContent byId byKey bypass cached callback
  callbacks candidates cell cellOf chainLength change changed changedAt changes changesReadonly
  changing checkContracts checkedAt checkKeys choice chosen cleanUpAt completeCount consumer content
  contentOf context convertAll convertItems converts copiers copy copyFrom count countedIn countItem
  createStop creating current currentValue data declaration declared declaredProperty
  defaultProvider defaults deferError deferred defersRules dependencies derivations derivedGetter
  descriptor dispatch dispatcher displaced drop dropCopy dropUnusedDependencies dryRun earlier
  effect effective enter errorKeys example exchanged excludes expand explainFailure failedEntry
  field finalChecks findListener findProvider findSubscribers first firstChild firstLink fits flags
  flush forcedUntil forget getOrCreateSubscribers givenCount gives got handover hasAllValues
  hasBacklog hasNativeSetter hasReadListeners hasValue hear hearsReads holdsCollections holdsModels
  identity ignoresUnknown ignoreUnknown inherited initialWrite inner innerSet inProgressFor
  installation interceptsWrites invalidatedAt isAfter isChanging isCustomised isData isDelivering
  isEnabled isField isHeld isItem isListenedTo isLiteral isOfClass isPlain isPrimary isQueued
  isReactive isReading isReadonly isReady isRecording isRequired isReversible isRunning isSatisfied
  isSecret isSkippedForInitial isStopped isStored issue issueCount issuesOfRules isTracked
  isUnchecked isUndone isUpToDate isWriting itemAt journal judge keyCount lastIndex lastLayer
  lastLink latest layered leavesDeferred legacy listenerCount listeners listenersOf listenerStopped
  listening LiveCollection makeTrySet markChanged markSecret maskable matches meaning mismatches
  mode names native needingValue needsCheck needsFactory needsSearch noListenersAt noSearchAt
  observerCount occurrences onFirstInstance onInitialized onSubscribe openUpdates order original
  others outer overridesInheritedValue overridesInitializer own owner ownVersion parent peek
  pendingChange place plan predicate present previous property provider providerFor publish put raw
  rawIssues read readKnown reads readyAt readyValue recent recordNew refresh refusal
  remove removeLink reserve reset restore result resultOf revalidate revision revive rollBack root
  rounds rule rules rulesNaming running runTracked save saveAs saved secret seen segment self
  sentence sequence setInitial sibling since site skipTo soleListener source sources steps stops
  storage store storeDefault subject subscribers subscriptions symbols take takeTag thrown time
  timing top track trackedCount trackItems trackReference traits transact transient undo
  unjournalledFields unset until update updateModel uses validationError view wake wakeConsumers
  watcher weakRef wrapped wrappers write writeTop written writtenAt
`;

/** The letters that are most common in minified code. Names of these compress best. */
export const LETTERS = [...'etnrisoacludfhpmgbyvw'];

/** The options with which esbuild renames them. The names that `source` uses most get the shortest. */
export function renamingFor(source: string): Renaming {
  const counts = new Map(
    NAMES.trim()
      .split(/\s+/)
      .map(name => [name, 0]),
  );
  for (const [, name] of source.matchAll(/\.(\w+)/g))
    if (counts.has(name!)) counts.set(name!, counts.get(name!)! + 1);
  const names = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
  const pairs = LETTERS.flatMap(first => LETTERS.map(second => first + second));
  // Skip the two-letter words of the source, since they may be real properties. All single letters are used,
  // so no property in lib/ may have a one-letter name.
  const words = new Set(source.match(/\b\w\w\b/g));
  const short = [...LETTERS, ...pairs.filter(name => !words.has(name))];
  return {
    mangleProps: new RegExp(`^(?:${names.join('|')})$`),
    mangleCache: Object.fromEntries(names.map((name, i) => [name, short[i]!])),
  };
}
