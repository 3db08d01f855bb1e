import { demand } from './arguments.js';
import { isObject } from './objects.js';
import type { Key } from './protocol.js';
import { className, label, shorten } from './wording.js';

/** One thing that is wrong with a value or with an object's state. */
export interface Issue {
  /** Absent where the issue is about the whole object. */
  readonly attribute?: Key | undefined;
  /** What is wrong, without the place or the value: fit to show beside an input. */
  readonly message: string;
  /** Where in the value a schema found it. */
  readonly path?: readonly PropertyKey[] | undefined;
}

const MOST_LINES = 10;

/** The full sentence for an issue. It lives apart so that issues stay plain data. */
const sentences = new WeakMap<Issue, string>();
const subjects = new WeakMap<ValidationError, object>();

/** Values or state are wrong. */
export class ValidationError extends TypeError {
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const isList: boolean = Array.isArray(issues) && issues.every(isObject);
    demand(isList, 'ValidationError', 'a list of issues', issues);
    super(summarise(issues));
    this.issues = [...issues];
  }

  override get name(): string {
    return 'ValidationError';
  }
}

/** Sets the sentence that stands for `issue` in an error's message. */
export function worded(issue: Issue, sentence: string): Issue {
  sentences.set(issue, sentence);
  return issue;
}

/** The sentence for an issue about `object`: the place, then the fact. */
export function sentenceFor(object: unknown, { attribute, message, path = [] }: Issue): string {
  const fact = shorten(String(message), 200);
  if (attribute === undefined) return [className(object), fact].filter(Boolean).join(': ');
  const inside = shorten(path.map(step => `.${String(step)}`).join(''));
  return `${label(object, attribute)}${inside} ${fact}`;
}

/** The error for issues about `object`. Its message names the class. */
export function invalid(object: object, issues: readonly Issue[]): ValidationError {
  for (const issue of issues.slice(0, MOST_LINES)) {
    if (!sentences.has(issue)) worded(issue, sentenceFor(object, issue));
  }
  const error = new ValidationError(issues);
  subjects.set(error, object);
  return error;
}

/** The object that the library found `error` in. Unknown for an error that a user made. */
export function subjectOf(error: ValidationError): object | undefined {
  return subjects.get(error);
}

function summarise(issues: readonly Issue[]): string {
  const shown = issues.slice(0, MOST_LINES);
  // Several issues may share one sentence.
  const lines = new Set(shown.map(issue => sentences.get(issue) ?? sentenceFor(undefined, issue)));
  if (issues.length > MOST_LINES) lines.add(`and ${issues.length - MOST_LINES} more`);
  return [...lines].join('\n');
}
