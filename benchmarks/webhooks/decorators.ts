import { create } from 'descry';
import type * as Github from '../../examples/github.js';
import type { Contender } from './workloads.js';

// The query gives each copy of this module classes of its own.
const { IssuesEvent, PullRequestEvent }: typeof Github = await import(
  `../../examples/github.js${new URL(import.meta.url).search}`
);

export const contender: Contender = (event, payload) =>
  event === 'issues'
    ? create(IssuesEvent, payload, { unknown: 'ignore' })
    : create(PullRequestEvent, payload, { unknown: 'ignore' });
