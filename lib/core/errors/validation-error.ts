import { assertArgument } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { dataProperty, isObject } from '../support/objects.js';
import { className, label, shorten } from '../support/wording.js';

/** One thing that is wrong with a value or with an object's state. */
export interface Issue {
  /** Absent where the issue is about the whole object. */
  readonly attribute?: Key | undefined;
  /** What is wrong, without the place or the value: fit to show beside an input. */
  readonly message: string;
  /** Where in the attribute's value it was found. */
  readonly path?: readonly PropertyKey[] | undefined;
}

/**
 * An issue as the library passes it around. `validationError` turns it into a public `Issue` and a
 * line of the error's message.
 */
export interface RawIssue extends Issue {
  /** Marks an issue after which a load must stop. */
  readonly code?: 'too-deep' | 'too-many' | undefined;
  /** The refused value, as the message shows it after "got". */
  readonly got?: string | undefined;
  /** Its whole line in the error's message, in place of one that is built from the other fields. */
  readonly sentence?: string | undefined;
  /** The attribute's key in the input, where that is not its name. */
  readonly key?: Key | undefined;
  /** If reading a required attribute with no value caused this issue: that attribute's name. */
  readonly unset?: Key | undefined;
  /** The issue of a user's own error, if this stands for one. It is reported with all its fields. */
  readonly original?: Issue | undefined;
  /**
   * Returns the issues to report in its place. Costly work waits for this call, such as building
   * paths or finding a suggestion. With `byKey`, paths use the input's keys in place of names.
   */
  expand?(byKey?: boolean): RawIssue[];
}

/** The object and raw issues from which an error was built. An enclosing load reads them back. */
interface ErrorOrigin {
  readonly subject: object;
  readonly rawIssues: readonly RawIssue[];
}

const MAX_LINES = 10;

/** Each issue's line in the message. It is kept here so that issues stay plain data. */
const sentences = new WeakMap<Issue, string>();

/** The code of a public issue, in case a user's layer throws it again in an error of its own. */
export const issueCodes = new WeakMap<Issue, RawIssue['code']>();

export const errorOrigins = new WeakMap<ValidationError, ErrorOrigin>();

/** A written value was refused, or an object's state is not valid. */
export class ValidationError extends TypeError {
  /** All that is wrong, as plain data. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const isList: boolean = Array.isArray(issues) && issues.every(isObject);
    assertArgument(isList, 'ValidationError', 'a list of issues', issues);
    super(summarise(issues));
    this.issues = [...issues];
  }

  override get name(): string {
    return 'ValidationError';
  }

  override set name(name: string) {
    Object.defineProperty(this, 'name', dataProperty(name));
  }
}

/** The error that reports these issues of `subject`. */
export function validationError(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  const expanded = rawIssues.flatMap(rawIssue => rawIssue.expand?.() ?? rawIssue);
  const issues = expanded.map((rawIssue, index) => {
    const { attribute, message, path, sentence, code, original } = rawIssue;
    const issue = original
      ? { ...original }
      : { ...(attribute !== undefined && { attribute }), message, ...(path && { path }) };
    if (index < MAX_LINES)
      sentences.set(issue, sentence ?? sentences.get(original!) ?? sentenceFor(subject, rawIssue));
    if (code) issueCodes.set(issue, code);
    return issue;
  });
  const error = new ValidationError(issues);
  errorOrigins.set(error, { subject, rawIssues });
  return error;
}

/** An issue's line in the message, such as `Order.price must be a number (got "5")`. */
export function sentenceFor(
  subject: unknown,
  { attribute, message, path = [], got }: RawIssue,
): string {
  const fact = shorten(String(message), 200) + (got ? ` (got ${got})` : '');
  if (attribute === undefined) return [className(subject), fact].filter(Boolean).join(': ');
  const inside = shorten(
    path.map(segment => `.${isObject(segment) ? '?' : String(segment)}`).join(''),
  );
  return `${label(subject, attribute)}${inside} ${fact}`;
}

function summarise(issues: readonly Issue[]): string {
  const shown = issues.slice(0, MAX_LINES);
  // Several issues may share one sentence.
  const lines = new Set(shown.map(issue => sentences.get(issue) ?? sentenceFor(undefined, issue)));
  if (issues.length > MAX_LINES) lines.add(`and ${issues.length - MAX_LINES} more`);
  return [...lines].join('\n');
}
