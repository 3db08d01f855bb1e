import { expect } from 'chai';
import { alias, create, field, listOf, model, nested, replace, serialize } from 'descry';
import { classWith } from '../../support/helpers.js';

describe('the tag of a nested model', () => {
  const Picture = classWith({ url: field() });
  const Film = classWith({ url: field() });
  const postOf = table => model(classWith({ media: field(listOf(nested('type', table))) }));
  const Post = postOf({ jpg: Picture, png: Picture, 1: Film });
  const media = ['png', 'jpg', 'png', 1, '1', 1].map(type => ({ url: 'x', type }));

  it('is saved as it was loaded, where tags share a class or are numbers', () => {
    const post = create(Post, { media });
    expect(serialize(post)).to.deep.equal({ media });
    expect(create(Post, JSON.parse(JSON.stringify(post)))).to.deep.equal(post);
  });

  it('cannot be added to a model that is saved as text', () => {
    const Text = classWith(
      {},
      class {
        toJSON() {
          return 'text';
        }
      },
    );
    expect(serialize(create(postOf({ a: Text }), { media: [{ type: 'a' }] })).media).to.deep.equal([
      'text',
    ]);
  });

  it('goes along with a copy', () => {
    const [png] = create(Post, { media }).media;
    const post = create(Post, { media: [replace(png, { url: 'y' })] });
    expect(serialize(post).media).to.deep.equal([{ url: 'y', type: 'png' }]);
  });

  it('is the first of its class for an object that was not loaded, or in a table that lacks the tag', () => {
    const [png] = create(Post, { media }).media;
    expect(serialize(create(Post, { media: [new Picture()] })).media).to.deep.equal([
      { type: 'jpg' },
    ]);
    for (const table of [{ image: Picture }, { png: Film, image: Picture }])
      expect(serialize(create(postOf(table), { media: [png] })).media[0].type).to.equal('image');
  });

  it('leaves no trace on a class that has a member for it', () => {
    for (const [name, ...layers] of [['type'], ['kind', alias('type')]]) {
      const Typed = classWith({ [name]: field(...layers) });
      const [loaded] = create(postOf({ a: Typed, b: Typed }), { media: [{ type: 'b' }] }).media;
      expect(loaded).to.deep.equal(Object.assign(new Typed(), { [name]: 'b' }));
    }
  });
});
