import { createRequire } from 'node:module';
import { type Pass, verify } from '../suite.js';

export type EventName = 'issues' | 'pull_request';

/** Loads a payload into the shape of examples/github.ts, and drops the other keys. */
export type Contender = (
  event: EventName,
  payload: unknown,
) => { readonly sender: { readonly id: number } };

interface Webhook {
  readonly name: string;
  readonly examples: readonly { sender: { id: number } }[];
}

const webhooks = createRequire(import.meta.url)('@octokit/webhooks-examples') as Webhook[];

/** Loads all published examples of the two events. Each is parsed anew, as a server would get it. */
export function prepare(load: Contender): Pass {
  const inputs = (['issues', 'pull_request'] as const).flatMap(event =>
    webhooks
      .find(({ name }) => name === event)!
      .examples.map(example => ({
        event,
        payload: JSON.parse(JSON.stringify(example)) as typeof example,
      })),
  );
  return {
    operations: inputs.length,
    run() {
      for (const { event, payload } of inputs)
        verify(load(event, payload).sender.id, payload.sender.id);
    },
  };
}
