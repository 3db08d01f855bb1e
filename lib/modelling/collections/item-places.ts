// In a deep update: tells the layers of each item what stands in its place at present.

import { Candidates } from '../transfer/matching.js';
import { type Place, writing } from '../transfer/place.js';
import type { ItemLayers } from './items.js';
import { type Content, liveOf } from './live-collection.js';

/** Returns the function that converts the items of `given`, which is being written to `place`. */
export function placingConverter(
  place: Place,
  layers: ItemLayers,
  given: Content,
): (item: unknown, index: number) => unknown {
  const { items = [], keys } = liveOf(place.present)?.content() ?? {};
  const present = new Map(Array.from(items, (item, i) => [keys?.[i] ?? i, item]));
  // The inner collections of a list share its candidates, so that a model may move between them.
  let { candidates } = place;
  if (!candidates && !given.keys) {
    // A model that the data has as an instance is stored as it is, and so matches no other item.
    const instances = new Set(given.items);
    candidates = new Candidates(items.flatMap(innermostItems).filter(item => !instances.has(item)));
  }
  return (item, index) => {
    const segment = given.keys?.[index] ?? index;
    writing.place = {
      ...place,
      segment,
      outer: place,
      traits: layers.traits,
      present: present.get(segment),
      candidates,
    };
    try {
      return layers.convert(place.self, item);
    } finally {
      writing.place = place;
    }
  };
}

function innermostItems(item: unknown): unknown[] {
  return liveOf(item)?.content().items.flatMap(innermostItems) ?? [item];
}
