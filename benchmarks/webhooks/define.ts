// The models of examples/github.ts, by plain calls.

import {
  alias,
  computed,
  create,
  define,
  field,
  isoDate,
  type Layer,
  listOf,
  model,
  nested,
  nullable,
  oneOf,
  readonly,
  required,
  typed,
  validate,
} from 'descry';
import type { Contender } from './workloads.js';

/** The benchmark needs no member's type. */
class Loose {
  [name: string]: unknown;
}

function modelOf(Base: typeof Loose, descriptors: Record<string, object>): typeof Loose {
  const type = class extends Base {};
  define(type.prototype, descriptors);
  return model(type);
}

const text = (): object => field<string>(required, typed(String));
const empty = { factory: () => [] };

const Account = modelOf(Loose, {
  id: field<number>(required, readonly, typed(Number)),
  login: text(),
  profile: field<string>(required, typed(String), alias('html_url')),
});
class User extends Account {}
class Organization extends Account {}
class Bot extends Account {}
const account = (): Layer<Loose> => nested('type', { User, Organization, Bot });

const Repository = modelOf(Loose, {
  fullName: field<string>(required, typed(String), alias('full_name')),
  owner: field<Loose>(required, account()),
  isPrivate: field<boolean>(required, typed(Boolean), alias('private')),
  description: field<string | null>({ default: null }, nullable(typed(String))),
});

const Label = modelOf(Loose, {
  name: text(),
  color: field<string>(
    required,
    typed(String),
    validate((hex: string) => /^[\da-f]{6}$/i.test(hex), 'must be a colour'),
  ),
});

const Milestone = modelOf(Loose, {
  title: text(),
  dueOn: field<Date | null>({ default: null }, nullable(isoDate), alias('due_on')),
});

const Topic = modelOf(Loose, {
  number: field<number>(required, readonly, typed(Number)),
  title: text(),
  body: field<string | null>({ default: null }, nullable(typed(String))),
  state: field({ default: 'open' }, oneOf('open', 'closed')),
  author: field<Loose>(required, account(), alias('user')),
  assignees: field<Loose[]>(empty, listOf(account())),
  labels: field<Loose[]>(empty, listOf(nested(Label))),
  milestone: field<Loose | null>({ default: null }, nullable(nested(Milestone))),
  createdAt: field<Date>(required, isoDate, alias('created_at')),
  closedAt: field<Date | null>({ default: null }, nullable(isoDate), alias('closed_at')),
});

const Issue = modelOf(Topic, {
  commentCount: field<number>({ default: 0 }, typed(Number), alias('comments')),
});

const Branch = modelOf(Loose, {
  name: field<string>(required, typed(String), alias('ref')),
  sha: text(),
});

const PullRequest = modelOf(Topic, {
  head: field<Loose>(required, nested(Branch)),
  base: field<Loose>(required, nested(Branch)),
  reviewers: field<Loose[]>(empty, listOf(account()), alias('requested_reviewers')),
  mergedAt: field<Date | null>({ default: null }, nullable(isoDate), alias('merged_at')),
  additions: field<number>({ default: 0 }, typed(Number)),
  deletions: field<number>({ default: 0 }, typed(Number)),
  size: computed(
    (self: { additions: number; deletions: number }) => self.additions + self.deletions,
  ),
});

const Webhook = modelOf(Loose, {
  action: text(),
  repository: field<Loose>(required, nested(Repository)),
  sender: field<Loose>(required, account()),
});

const events = {
  issues: modelOf(Webhook, { topic: field<Loose>(required, nested(Issue), alias('issue')) }),
  pull_request: modelOf(Webhook, {
    topic: field<Loose>(required, nested(PullRequest), alias('pull_request')),
  }),
};

export const contender: Contender = (event, payload) =>
  create(events[event], payload, { unknown: 'ignore' }) as ReturnType<Contender>;
