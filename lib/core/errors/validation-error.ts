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

/** An issue on its way to the top, with what the error's message will need. */
export interface RawIssue extends Issue {
  /** Marks the issue of data that is nested too deep, after which a load must stop. */
  readonly code?: 'too-deep' | undefined;
  /** How the refused value is shown. */
  readonly got?: string | undefined;
  /** Its line in the message, where that is not made from its parts. */
  readonly sentence?: string | undefined;
  /** The attribute's key in the input, where that is not its name. */
  readonly key?: Key | undefined;
  /** For one that arose from reading a required attribute with no value: that attribute. */
  readonly unset?: Key | undefined;
  /** Does what is worth doing only at the top: finds a suggestion, or the paths inside a value. */
  expand?(byKey?: boolean): RawIssue[];
}

/** What the library knows of an error that it made. */
interface ErrorOrigin {
  readonly subject: object;
  readonly rawIssues: readonly RawIssue[];
}

const MAX_LINES = 10;

/** The full sentence for an issue. It lives apart so that issues stay plain data. */
const sentences = new WeakMap<Issue, string>();

/** The code of a public issue, in case a user's layer throws it again in an error of its own. */
export const issueCodes = new WeakMap<Issue, RawIssue['code']>();

export const errorOrigins = new WeakMap<ValidationError, ErrorOrigin>();

/** Values or state are wrong. */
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
    const { got: _got, sentence, key: _key, unset: _unset, code, ...issue } = rawIssue;
    if (index < MAX_LINES) {
      sentences.set(issue, sentence ?? sentences.get(rawIssue) ?? sentenceFor(subject, rawIssue));
    }
    if (code) issueCodes.set(issue, code);
    return issue;
  });
  const error = new ValidationError(issues);
  errorOrigins.set(error, { subject, rawIssues });
  return error;
}

/** The sentence for an issue of `subject`: the place, the fact, the value. */
function sentenceFor(subject: unknown, { attribute, message, path = [], got }: RawIssue): string {
  const fact = shorten(String(message), 200) + (got ? ` (got ${got})` : '');
  if (attribute === undefined) return [className(subject), fact].filter(Boolean).join(': ');
  const inside = shorten(path.map(step => `.${isObject(step) ? '?' : String(step)}`).join(''));
  return `${label(subject, attribute)}${inside} ${fact}`;
}

function summarise(issues: readonly Issue[]): string {
  const shown = issues.slice(0, MAX_LINES);
  // Several issues may share one sentence.
  const lines = new Set(shown.map(issue => sentences.get(issue) ?? sentenceFor(undefined, issue)));
  if (issues.length > MAX_LINES) lines.add(`and ${issues.length - MAX_LINES} more`);
  return [...lines].join('\n');
}
