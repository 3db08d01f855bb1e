import { expect } from 'chai';
import { create, field, listOf, nested, restore, serialize, setOf } from 'descry';
import { classWith } from '../../support/helpers.js';

const Player = classWith({ name: field() });
const players = (...names) => names.map(name => ({ name }));

for (const kind of [listOf, setOf]) {
  describe(`restore of a changed ${kind.name}`, () => {
    const Team = classWith({ players: field(kind(nested(Player))) });

    it('keeps each model that would be saved the same, once, and makes the others anew', () => {
      const team = create(Team, { players: players('a', 'b', 'a', 'c') });
      const before = [...team.players];
      const saved = serialize(team);
      before[1].name = NaN;
      team.players = before.slice(0, 3);
      restore(team, saved);
      expect([...team.players].map(player => before.indexOf(player))).to.deep.equal([0, -1, 2, -1]);
      expect(serialize(team)).to.deep.equal(saved);
    });
  });
}
