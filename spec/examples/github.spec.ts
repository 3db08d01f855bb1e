import { createRequire } from 'node:module';
import { expect } from 'chai';
import { create, serialize } from 'descry';
import { Bot, headline, Organization, receive, User } from '../../examples/github.js';
import { issuesThrownBy } from '../support/helpers.js';

const webhooks = createRequire(import.meta.url)('@octokit/webhooks-examples');
const payloadsOf = event => webhooks.find(({ name }) => name === event).examples;
const load = (event, payload) => receive(event, JSON.stringify(payload));

describe('the GitHub example', () => {
  for (const [event, key] of [
    ['issues', 'issue'],
    ['pull_request', 'pull_request'],
  ]) {
    const payloads = payloadsOf(event);

    it(`loads every ${event} payload`, () => {
      expect(payloads.length).to.be.above(20);
      for (const payload of payloads) {
        const { topic, repository } = load(event, payload);
        const given = payload[key];
        expect(repository.fullName).to.equal(payload.repository.full_name);
        expect(repository.owner).to.be.instanceOf(
          { User, Organization, Bot }[payload.repository.owner.type],
        );
        expect(topic.body).to.equal(given.body);
        expect(topic.createdAt).to.deep.equal(new Date(given.created_at));
        expect(topic.closedAt).to.deep.equal(given.closed_at && new Date(given.closed_at));
        expect(topic.assignees.map(({ profile }) => profile)).to.deep.equal(
          given.assignees.map(user => user.html_url),
        );
      }
    });

    it(`makes the round trip with every ${event} payload, under GitHub's keys`, () => {
      for (const payload of payloads) {
        const loaded = load(event, payload);
        const saved = JSON.parse(JSON.stringify(loaded));
        const again = create(loaded.constructor, saved);
        expect(again).to.deep.equal(loaded);
        expect(again.sender.constructor).to.equal(loaded.sender.constructor);
        expect(serialize(again)).to.deep.equal(saved);
        expect(payload).to.include.keys(Object.keys(saved));
        expect(payload.sender).to.include(saved.sender);
      }
    });
  }

  it('lets the class that the tag chose word the headline', () => {
    const [payload] = payloadsOf('pull_request');
    const sender = { ...payload.sender, type: 'Bot', login: 'tidy[bot]' };
    const { number, title, additions, deletions } = payload.pull_request;
    expect(headline(load('pull_request', { ...payload, sender }))).to.equal(
      `tidy (a bot) ${payload.action} ${payload.repository.full_name}#${number}: ${title} (${additions + deletions} lines)`,
    );
  });

  it('says where a payload is damaged', () => {
    const payload = structuredClone(payloadsOf('issues')[0]);
    payload.issue.labels = [{ name: 'bug', color: 'red' }];
    delete payload.sender;
    expect(issuesThrownBy(() => load('issues', payload))).to.deep.equal([
      { attribute: 'topic', path: ['labels', 0, 'color'], message: 'must be a colour' },
      { attribute: 'sender', message: 'is required' },
    ]);
  });
});
