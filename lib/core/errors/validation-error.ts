import { context } from '../state/context.js';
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
interface Refusal {
  readonly subject: object;
  readonly rawIssues: readonly RawIssue[];
}

const MAX_LINES = 10;

/** The full sentence for an issue. It lives apart so that issues stay plain data. */
const sentences = new WeakMap<Issue, string>();

export const refusals = new WeakMap<ValidationError, Refusal>();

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

/**
 * The error for faults of `subject`. Inside a load it is only a carrier, with no stack and no paths
 * unless a user's layer asks for them: the top makes the one real error.
 */
export function validationError(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  const error = context.depth > 0 ? carrier(subject, rawIssues) : spelledOut(subject, rawIssues);
  refusals.set(error, { subject, rawIssues });
  return error;
}

function carrier(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  let real: ValidationError | undefined;
  const error = Object.create(ValidationError.prototype) as ValidationError;
  for (const part of ['issues', 'message', 'stack'] as const) {
    Object.defineProperty(error, part, {
      get: () => (real ??= spelledOut(subject, rawIssues))[part],
      set(value) {
        Reflect.set((real ??= spelledOut(subject, rawIssues)), part, value);
      },
    });
  }
  return error;
}

function spelledOut(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  const all = rawIssues.flatMap(rawIssue => rawIssue.expand?.() ?? rawIssue);
  return new ValidationError(
    all.map((rawIssue, index) => {
      const { got: _, sentence, key: __, unset: ___, ...issue } = rawIssue;
      if (index < MAX_LINES)
        sentences.set(issue, sentence ?? sentences.get(rawIssue) ?? sentenceFor(subject, rawIssue));
      return issue;
    }),
  );
}

/** The sentence for a fault of `subject`: the place, the fact, the value. */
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
