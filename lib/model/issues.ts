import { AttributeError } from '../core/attribute-error.js';
import type { Key } from '../core/protocol.js';
import { type Issue, subjectOf, ValidationError, worded } from '../core/validation-error.js';
import { label } from '../core/wording.js';

/** Runs `work` on one attribute, and adds a refusal to `issues`. Any other error passes through. */
export function collect(issues: Issue[], self: object, name: Key, work: () => void): void {
  try {
    work();
  } catch (error) {
    const found = issuesIn(error, self, name);
    if (found.length === 0) throw error;
    for (const issue of found) issues.push(issue);
  }
}

function issuesIn(error: unknown, self: object, name: Key): readonly Issue[] {
  if (error instanceof AttributeError) {
    const message = error.message.replace(`${label(self, name)} `, '');
    return [worded({ attribute: name, message }, error.message)];
  }
  if (!(error instanceof ValidationError)) return [];
  if ((subjectOf(error) ?? self) === self) return error.issues;
  // A converter has refused a nested model, whose attributes become the path.
  return error.issues.map(({ attribute, message, path = [] }) =>
    attribute === undefined
      ? { attribute: name, message }
      : { attribute: name, message, path: [attribute, ...path] },
  );
}
