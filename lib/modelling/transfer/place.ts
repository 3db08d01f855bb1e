// A deep update writes through the ordinary layers, so that they all run. The place tells `nested` and the
// collection layers what is there at present, so that they can update it and need not replace it.

import type { Site } from '../../core/descriptors/protocol.js';
import type { Refused } from '../../core/fields/refusal.js';
import type { Key } from '../../core/support/keys.js';
import type { Path } from '../plan/raw-issues.js';
import type { Candidates, Nesting } from './matching.js';
import type { Data } from './snapshot.js';

/** Where the value that is being written will stand: in an attribute, or in a collection of that attribute. */
export interface Place extends Path {
  readonly self: object;
  readonly name: Key;
  readonly outer: Place | undefined;

  /** The value that is there now. */
  readonly present: unknown;
  /** The model or collection that will be there after the update, once that is known. */
  chosen?: object;
  /** Inside a list or Set: the models that data may match. `present` does not count as one there. */
  readonly candidates?: Candidates | undefined;
  /** `DeepUpdate` implements and documents it. */
  readonly update: {
    updateModel(place: Place, data: Data, nesting: Nesting): object | Refused | undefined;
  };
}

/** Code that goes down a level sets `place`, and puts the outer one back afterwards. */
export const writing: { place: Place | undefined } = { place: undefined };

/** The place of this write, if a deep update is making it. */
export function placeOf(self: object, { name }: Site): Place | undefined {
  const { place } = writing;
  return place?.self === self && place.name === name ? place : undefined;
}
