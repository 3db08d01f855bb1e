// Collects the issues of nested data. Each level wraps the issues of the level beneath in one raw
// issue, without copying them. Their paths are built once, by `expand`, for the final error.

import { findAttribute } from '../../core/descriptors/lookup.js';
import type { Site } from '../../core/descriptors/protocol.js';
import type { Traits } from '../../core/descriptors/traits.js';
import { AttributeError } from '../../core/errors/attribute-error.js';
import {
  errorOrigins,
  type Issue,
  issueCodes,
  type RawIssue,
  ValidationError,
} from '../../core/errors/validation-error.js';
import { isSecret, refuse, type Refused } from '../../core/fields/refusal.js';
import type { Key } from '../../core/support/keys.js';
import { label } from '../../core/support/wording.js';
import { isOverflowOfData, tooDeepIssue } from './depth-limit.js';
import { type CountedIssue, TOO_MANY_ISSUES } from './issue-limit.js';

const MAX_NESTED_ISSUES = 1000;

/** Stands for the issues inside one value. */
interface NestedIssues extends CountedIssue {
  readonly count: number;
  readonly inner: readonly RawIssue[];
}

/** One issue for all that is wrong inside the value at `segment`: a name, a key or an index. */
export function nestIssues(segment: PropertyKey, inner: readonly CountedIssue[]): NestedIssues {
  const last = inner[inner.length - 1]!;
  let { unset } = last;
  let count = 0;
  for (const rawIssue of inner) {
    count += rawIssue.count ?? 1;
    if (rawIssue.unset !== unset) unset = undefined;
  }
  const { message, code } = last;
  return { attribute: segment as Key, message, code, unset, count, inner, expand };
}

/**
 * `nestIssues` for an attribute. For a secret one it drops the details, whose messages and paths
 * might quote the value.
 */
function nestUnlessSecret(
  name: Key,
  inner: readonly RawIssue[],
  secret: boolean | undefined,
): CountedIssue {
  const nested = nestIssues(name, inner);
  if (!secret) return nested;
  if (nested.code === 'too-deep') return tooDeepIssue(name);
  const shown: RawIssue[] = [{ message: 'is not valid' }];
  if (nested.code) shown.push(TOO_MANY_ISSUES);
  // The hidden issues still count towards the limit.
  return { ...nestIssues(name, shown), count: nested.count };
}

/** The way to a value in a tree, as a list from its last segment back to its first. */
export interface Path {
  readonly segment: PropertyKey;
  readonly outer: Path | undefined;
  /** Those of the attribute that the segment names, or of the layers of the item. */
  readonly traits: Traits;
}

/** Turns issues of the value at `path` into issues of the object at which the path begins. */
export function nestAt(
  path: Path | undefined,
  rawIssues: readonly RawIssue[],
): readonly RawIssue[] {
  for (; path; path = path.outer)
    rawIssues = [nestUnlessSecret(path.segment as Key, rawIssues, path.traits.secret)];
  return rawIssues;
}

/** Refuses the value of an attribute for the issues inside it. */
export function refuseNested(self: object, site: Site, inner: readonly RawIssue[]): Refused {
  return refuse([nestUnlessSecret(site.name, inner, isSecret(self, site))]);
}

/**
 * Turns the error of a write to `name` into issues of `self`. Other errors, such as a bug in a
 * converter, are thrown again.
 */
export function rawIssuesIn(error: unknown, self: object, name: Key): readonly RawIssue[] {
  if (error instanceof AttributeError) {
    const message = error.message.replace(`${label(self, name)} `, '');
    const unset = error.code === 'unset' ? error.attribute : undefined;
    return [{ attribute: name, message, sentence: error.message, unset }];
  }
  // Avoid reading a ValidationError's message: that would make a lazy error build its paths at each
  // level.
  if (!(error instanceof ValidationError)) {
    if (!isOverflowOfData(error)) throw error;
    return [tooDeepIssue(name)];
  }
  const subject = errorOrigins.get(error)?.subject ?? self;
  const rawIssues = rawIssuesOf(error);
  if (rawIssues.length === 0) throw error;
  return subject === self
    ? rawIssues
    : [nestUnlessSecret(name, rawIssues, findAttribute(self, name)?.traits.secret)];
}

/** The raw issues from which the library built `error`, or else its public issues, wrapped. */
export function rawIssuesOf(error: ValidationError): readonly RawIssue[] {
  return errorOrigins.get(error)?.rawIssues ?? error.issues.map(toRawIssue);
}

/**
 * Wraps an issue from an error that a user's code has made, so that its further fields are not taken for
 * those of a raw issue. It gets its code back if the library made it.
 */
function toRawIssue(original: Issue): RawIssue {
  const { attribute, message, path } = original;
  return { attribute, message, path, code: issueCodes.get(original), original };
}

/** The issues of a write to `name`, without that name, so that they are about the value itself. */
export function withoutName(name: Key, rawIssues: readonly RawIssue[]): RawIssue[] {
  return rawIssues.map(rawIssue =>
    rawIssue.attribute === name ? { ...rawIssue, attribute: undefined } : rawIssue,
  );
}

function expand(this: NestedIssues, byKey = false): RawIssue[] {
  const segmentOf = ({ attribute, key }: RawIssue): Key | undefined =>
    byKey ? (key ?? attribute) : attribute;
  const attribute = segmentOf(this);
  const found: RawIssue[] = [];
  const segments: PropertyKey[] = [];
  let count = 0;
  const visit = (rawIssue: RawIssue): void => {
    const { inner } = rawIssue as Partial<NestedIssues>;
    if (rawIssue.code === 'too-many' && !inner) return;
    const segment = segmentOf(rawIssue);
    if (segment !== undefined) segments.push(segment);
    if (inner) inner.forEach(visit);
    else if (++count <= MAX_NESTED_ISSUES) {
      const path = segments.concat(rawIssue.path ?? []);
      found.push({
        attribute,
        message: (rawIssue.expand?.()[0] ?? rawIssue).message,
        got: rawIssue.got,
        code: rawIssue.code,
        path: path.length > 0 ? path : undefined,
      });
    }
    if (segment !== undefined) segments.pop();
  };
  this.inner.forEach(visit);
  if (count > MAX_NESTED_ISSUES) {
    found[MAX_NESTED_ISSUES - 1] = {
      attribute,
      message: `has ${count - MAX_NESTED_ISSUES + 1} more issues`,
    };
    if (this.code === 'too-deep') found.push(tooDeepIssue(attribute));
  }
  // This one is about the whole load, so it gets no path.
  if (this.code === 'too-many') found.push(TOO_MANY_ISSUES);
  return found;
}
