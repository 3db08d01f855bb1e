// The checks of examples/github.ts. The results keep GitHub's keys, since zod has no aliases.

import { z } from 'zod';
import type { Contender, EventName } from './workloads.js';

const date = z.iso.datetime({ offset: true }).transform(text => new Date(text));

const Account = z.object({
  type: z.enum(['User', 'Organization', 'Bot']),
  id: z.number(),
  login: z.string(),
  html_url: z.string(),
});

const Repository = z.object({
  full_name: z.string(),
  owner: Account,
  private: z.boolean(),
  description: z.string().nullable().default(null),
});

const Label = z.object({ name: z.string(), color: z.string().regex(/^[\da-f]{6}$/i) });
const Milestone = z.object({ title: z.string(), due_on: date.nullable().default(null) });
const Branch = z.object({ ref: z.string(), sha: z.string() });

const Topic = z.object({
  number: z.number(),
  title: z.string(),
  body: z.string().nullable().default(null),
  state: z.enum(['open', 'closed']).default('open'),
  user: Account,
  assignees: z.array(Account).default([]),
  labels: z.array(Label).default([]),
  milestone: Milestone.nullable().default(null),
  created_at: date,
  closed_at: date.nullable().default(null),
});

const PullRequest = Topic.extend({
  head: Branch,
  base: Branch,
  requested_reviewers: z.array(Account).default([]),
  merged_at: date.nullable().default(null),
  additions: z.number().default(0),
  deletions: z.number().default(0),
});

const Webhook = z.object({ action: z.string(), repository: Repository, sender: Account });
const issues = Webhook.extend({ issue: Topic.extend({ comments: z.number().default(0) }) });
const pulls = Webhook.extend({ pull_request: PullRequest });

function contenderOf(schemas: Record<EventName, z.ZodType<ReturnType<Contender>>>): Contender {
  return (event, payload) => schemas[event].parse(payload);
}

export const contender = contenderOf({ issues, pull_request: pulls });
export const compiled = contenderOf({ issues: z.compile(issues), pull_request: z.compile(pulls) });
