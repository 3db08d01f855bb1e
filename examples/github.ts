// GitHub's `issues` and `pull_request` webhooks as models. A payload has hundreds of keys: the
// models name those that the program needs, and the rest are dropped on the way in.

import {
  alias,
  computed,
  create,
  field,
  isoDate,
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

@model
export class Account {
  @field(required, readonly, typed(Number)) accessor id!: number;
  @field(required, typed(String)) accessor login!: string;
  @field(required, typed(String), alias('html_url')) accessor profile!: string;

  get mention(): string {
    return `@${this.login}`;
  }
}

export class User extends Account {}

export class Organization extends Account {}

export class Bot extends Account {
  override get mention(): string {
    return this.login.replace('[bot]', ' (a bot)');
  }
}

/** The key `type` chooses the class. It is put back when the account is saved. */
const account = () => nested('type', { User, Organization, Bot });

@model
export class Repository {
  @field(required, typed(String), alias('full_name')) accessor fullName!: string;
  @field(required, account()) accessor owner!: Account;
  @field(required, typed(Boolean), alias('private')) accessor isPrivate!: boolean;
  @field(nullable(typed(String))) accessor description: string | null = null;
}

@model
export class Label {
  @field(required, typed(String)) accessor name!: string;
  @field(required, typed(String), validate(hex => /^[\da-f]{6}$/i.test(hex), 'must be a colour'))
  accessor color!: string;
}

@model
export class Milestone {
  @field(required, typed(String)) accessor title!: string;
  @field(nullable(isoDate), alias('due_on')) accessor dueOn: Date | null = null;
}

/** What issues and pull requests have in common. */
@model
export class Topic {
  @field(required, readonly, typed(Number)) accessor number!: number;
  @field(required, typed(String)) accessor title!: string;
  @field(nullable(typed(String))) accessor body: string | null = null;
  @field(oneOf('open', 'closed')) accessor state: 'open' | 'closed' = 'open';
  @field(required, account(), alias('user')) accessor author!: Account;
  @field(listOf(account())) accessor assignees: Account[] = [];
  @field(listOf(nested(Label))) accessor labels: Label[] = [];
  @field(nullable(nested(Milestone))) accessor milestone: Milestone | null = null;
  @field(required, isoDate, alias('created_at')) accessor createdAt!: Date;
  @field(nullable(isoDate), alias('closed_at')) accessor closedAt: Date | null = null;
}

@model
export class Issue extends Topic {
  @field(typed(Number), alias('comments')) accessor commentCount = 0;
}

@model
export class Branch {
  @field(required, typed(String), alias('ref')) accessor name!: string;
  @field(required, typed(String)) accessor sha!: string;
}

@model
export class PullRequest extends Topic {
  @field(required, nested(Branch)) accessor head!: Branch;
  @field(required, nested(Branch)) accessor base!: Branch;
  @field(listOf(account()), alias('requested_reviewers')) accessor reviewers: Account[] = [];
  @field(nullable(isoDate), alias('merged_at')) accessor mergedAt: Date | null = null;
  @field(typed(Number)) accessor additions = 0;
  @field(typed(Number)) accessor deletions = 0;

  @computed get size(): number {
    return this.additions + this.deletions;
  }
}

@model
export class Webhook {
  @field(required, typed(String)) accessor action!: string;
  @field(required, nested(Repository)) accessor repository!: Repository;
  @field(required, account()) accessor sender!: Account;
}

@model
export class IssuesEvent extends Webhook {
  @field(required, nested(Issue), alias('issue')) accessor topic!: Issue;
}

@model
export class PullRequestEvent extends Webhook {
  @field(required, nested(PullRequest), alias('pull_request')) accessor topic!: PullRequest;
}

export type GitHubEvent = IssuesEvent | PullRequestEvent;

const events = { issues: IssuesEvent, pull_request: PullRequestEvent };

/** Loads a webhook's body. `name` is its `X-GitHub-Event` header. */
export function receive(name: keyof typeof events, body: string): GitHubEvent {
  const type: new () => GitHubEvent = events[name];
  return create(type, JSON.parse(body), { unknown: 'ignore' });
}

/** A line for a chat channel. */
export function headline({ sender, action, repository, topic }: GitHubEvent): string {
  const size = topic instanceof PullRequest ? ` (${topic.size} lines)` : '';
  return `${sender.mention} ${action} ${repository.fullName}#${topic.number}: ${topic.title}${size}`;
}
