// Takes random steps on a tree, and the same steps on plain objects with no library. The plain tree says
// which steps must be refused, and what the JSON must be afterwards.

import { expect } from 'chai';
import {
  assign,
  batch,
  check,
  computed,
  create,
  effect,
  field,
  identifier,
  invariant,
  issuesOf,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  observable,
  observe,
  observeDeep,
  restore,
  serialize,
  setOf,
  transaction,
  validate,
  ValidationError,
} from 'descry';
import fc from 'fast-check';

const sum = tasks => tasks.reduce((total, task) => total + task.hours, 0);
const tasksOf = team => [
  ...team.list,
  ...team.set,
  ...team.map.values(),
  ...(team.lead ? [team.lead] : []),
];

@model
class Task {
  @field(identifier) accessor id = 0;
  @field(validate(hours => hours >= 0), observable) accessor hours = 0;
}

@model
class Team {
  @field(identifier) accessor id = 0;
  @field() accessor budget = 12;
  @field(nullable(nested(Task))) accessor lead = null;
  @field(listOf(nested(Task)), observable) accessor list = [];
  @field(setOf(nested(Task))) accessor set = new Set();
  @field(mapOf(nested(Task))) accessor map = new Map();
  @computed get hours() {
    return sum(tasksOf(this));
  }
}
invariant(Team.prototype, ['budget'], team => team.hours <= team.budget, 'is over', { deep: true });
invariant(
  Team.prototype,
  ['list', 'budget'],
  team => team.list.length <= team.budget,
  'is too long',
);

@model
class Firm {
  @field(listOf(nested(Team))) accessor teams = [];
  @computed get hours() {
    return sum(this.teams);
  }
}
// What this rule reads depends on the data: it stops at the first team that has a lead.
const isFirmValid = (firm, hours) =>
  hours <= 20 && (firm.teams.find(team => team.lead)?.lead.hours ?? 0) <= 5;
invariant(Firm.prototype, ['teams'], firm => isFirmValid(firm, firm.hours), 'is strained', {
  deep: true,
});

const isValid = firm =>
  firm.teams.every(team => sum(tasksOf(team)) <= team.budget && team.list.length <= team.budget) &&
  isFirmValid(firm, sum(firm.teams.flatMap(tasksOf)));

/** A copy as plain objects, in which a shared task is still shared. */
function plainCopy(firm) {
  const copies = new Map();
  const copy = task =>
    copies.get(task) ?? copies.set(task, { id: task.id, hours: task.hours }).get(task);
  const teams = firm.teams.map(({ id, budget, lead, list, set, map }) => ({
    id,
    budget,
    lead: lead && copy(lead),
    list: list.map(copy),
    set: new Set([...set].map(copy)),
    map: new Map([...map].map(([key, task]) => [key, copy(task)])),
  }));
  return { teams };
}

const textOf = plain =>
  JSON.stringify(plain, (_, value) =>
    value instanceof Set ? [...value] : value instanceof Map ? Object.fromEntries(value) : value,
  );

const pick = (items, n) => items[n % items.length];

/** Each makes one write, to either kind of tree. `task` is a present task, and `fresh` is data for a new one. */
const writes = {
  hours: ({ task, n }) => task && (task.hours = n),
  budget: ({ team, n }) => (team.budget = n * 2),
  lead: ({ team, task }) => (team.lead = task ?? null),
  newLead: ({ team, fresh }) => (team.lead = fresh),
  noLead: ({ team }) => (team.lead = null),
  push: ({ team, fresh }) => team.list.push(fresh),
  unshift: ({ team, task, fresh }) => team.list.unshift(task ?? fresh),
  splice: ({ team, n, fresh }) => team.list.splice(n % 3, 2, fresh),
  shift: ({ team }) => team.list.shift(),
  reverse: ({ team }) => team.list.reverse(),
  filter: ({ team, task }) => (team.list = team.list.filter(one => one !== task)),
  add: ({ team, task, fresh, n }) => team.set.add((n % 2 && task) || fresh),
  remove: ({ team, n }) => team.set.delete(pick([...team.set], n)),
  put: ({ team, task, fresh, n }) => team.map.set('abc'[n % 3], (n % 2 && task) || fresh),
  drop: ({ team, n }) => team.map.delete('abc'[n % 3]),
  swapTeams: ({ firm }) => firm.teams.reverse(),
};

function write(firm, [name, t, k, n, id]) {
  const task = pick(firm.teams.flatMap(tasksOf), k);
  writes[name]({ firm, team: pick(firm.teams, t), task, n, fresh: { id, hours: n % 4 } });
}

/** A PATCH that sets the hours of one task of a list, and reverses that list. Also applies it to `plain`. */
function patchOf(plain, [, t, k, n]) {
  const team = pick(plain.teams, t);
  const task = pick(team.list, k);
  const isUnambiguous = new Set(team.list.map(({ id }) => id)).size === team.list.length;
  if (!task || !isUnambiguous) return {};
  task.hours = n;
  const list = team.list
    .reverse()
    .map(one => (one === task ? { id: one.id, hours: n } : { id: one.id }));
  return { teams: plain.teams.map(one => (one === team ? { id: one.id, list } : { id: one.id })) };
}

const small = fc.nat(7);
const oneWrite = fc.tuple(
  fc.constantFrom('hours', 'hours', ...Object.keys(writes)),
  small,
  fc.nat(20),
  small,
  fc.nat(30),
);
const step = fc.record({
  kind: fc.constantFrom(
    'write',
    'write',
    'write',
    'batch',
    'transaction',
    'transaction',
    'failing',
    'assign',
    'issuesOf',
    'restore',
  ),
  all: fc.array(oneWrite, { minLength: 1, maxLength: 4 }),
});

const isRefused = fn => {
  try {
    fn();
    return false;
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return true;
  }
};
const giveUp = () => {
  throw new ValidationError([{ message: 'given up' }]);
};

/** Takes one step on `firm`. Returns the JSON that it must have afterwards, and whether all was refused. */
function take(firm, { kind, all }, history) {
  const before = textOf(plainCopy(firm));
  const plain = plainCopy(firm);
  const judge = change => {
    const refused = isRefused(change);
    expect(refused, 'refused').to.equal(!isValid(plain));
    return refused ? [before, true] : [textOf(plain), false];
  };
  switch (kind) {
    case 'write':
      write(plain, all[0]);
      return judge(() => write(firm, all[0]));
    case 'batch':
      return batch(() => [
        all.map(one => take(firm, { kind: 'write', all: [one] }, history)).at(-1)[0],
        false,
      ]);
    case 'transaction':
      for (const one of all) write(plain, one);
      return judge(() =>
        transaction(() => {
          for (const one of all) {
            isRefused(() => transaction(() => (write(firm, all[0]), firm.hours, giveUp())));
            write(firm, one);
          }
        }),
      );
    case 'failing':
      return [
        before,
        isRefused(() =>
          transaction(() => (all.forEach(one => write(firm, one)), firm.hours, giveUp())),
        ),
      ];
    case 'assign': {
      const patch = patchOf(plain, all[0]);
      return judge(() => assign(firm, patch, { deep: true }));
    }
    case 'issuesOf':
      expect(issuesOf(firm, patchOf(plain, all[0]), { deep: true }).length === 0).to.equal(
        isValid(plain),
      );
      return [before, true];
    default: {
      const saved = pick(history, all[0][2]);
      restore(firm, saved, { deep: true });
      return [JSON.stringify(saved), false];
    }
  }
}

/** Keeps a copy of the JSON by the listener's paths alone. */
function mirror(firm) {
  const copy = serialize(firm);
  const heard = [];
  observeDeep(firm, ({ object, name, path, value }) => {
    heard.push(path);
    const holder = path
      .slice(0, -1)
      .reduce(
        (at, key) => (at instanceof Map ? at.get(key) : at instanceof Set ? [...at][key] : at[key]),
        firm,
      );
    expect(holder, 'the path leads to the object').to.equal(object);
    // A shared task is heard with one of its paths. Its other places are found by its identity.
    const paths = object instanceof Task ? placesOf(firm, object) : [path.slice(0, -1)];
    for (const place of paths) {
      // The place may be new, and then a later change of this delivery brings all of it.
      const target = place.reduce((at, key) => at?.[key], copy);
      if (target) target[name] = JSON.parse(JSON.stringify(value));
    }
  });
  return { copy, heard };
}

const placesOf = (firm, task) =>
  firm.teams.flatMap((team, t) => {
    const within = name =>
      [...(name === 'map' ? team.map : [...team[name]].entries())]
        .filter(([, one]) => one === task)
        .map(([key]) => ['teams', t, name, key]);
    return [
      ...['list', 'set', 'map'].flatMap(within),
      ...(team.lead === task ? [['teams', t, 'lead']] : []),
    ];
  });

describe('a tree under random steps', () => {
  it('stays valid, refuses just what would break it, and is heard in full', () => {
    const counts = { refused: 0, heard: 0 };
    const property = fc.property(
      fc.array(step, { minLength: 10, maxLength: 40 }),
      fc.boolean(),
      (steps, isWatched) => {
        const firm = create(Firm, {
          teams: [
            { id: 1, list: [{ id: 1, hours: 2 }] },
            { id: 2, list: [{ id: 2 }] },
          ],
        });
        const { copy, heard } = mirror(firm);
        const history = [serialize(firm)];
        let shownHours;
        if (isWatched) {
          effect(() => heard.push((shownHours = firm.hours)));
          for (const team of firm.teams)
            observe(team, ['list', 'hours'], change => heard.push(change));
        }
        for (const one of steps) {
          heard.length = 0;
          const [expected, wasRefused] = take(firm, one, history);
          history.push(serialize(firm));
          expect(JSON.stringify(firm)).to.equal(expected);
          expect(isValid(firm)).to.equal(true);
          expect(JSON.stringify(copy)).to.equal(expected);
          if (wasRefused) expect(heard).to.deep.equal([]);
          if (isWatched) expect(shownHours).to.equal(sum(firm.teams.flatMap(tasksOf)));
          counts.refused += wasRefused && one.kind === 'write';
          counts.heard += heard.length;
        }
        check(firm, { deep: true });
      },
    );
    fc.assert(property, { seed: 21, numRuns: 200 });
    expect(counts.refused).to.be.above(50);
    expect(counts.heard).to.be.above(1000);
  });
});
