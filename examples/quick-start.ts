// A tour of descry. Run it with `npm start`.

import {
  attribute,
  type Descriptor,
  extend,
  field,
  observable,
  observe,
  validate,
  ValidationError,
} from 'descry';

/** A descriptor class of your own: it shows a temperature in degrees Fahrenheit. */
class Fahrenheit implements Descriptor<number, { target: number }> {
  get(self: { target: number }): number {
    return (self.target * 9) / 5 + 32;
  }

  set(self: { target: number }, value: number): void {
    self.target = ((value - 32) * 5) / 9;
  }
}

class Thermostat {
  @field(validate(name => name !== '', 'must not be empty')) accessor room: string;
  @field(validate(t => t >= 5, 'must be at least 5'), observable) accessor target = 20;
  @attribute(new Fahrenheit()) accessor targetF!: number;

  constructor(room: string) {
    this.room = room;
  }
}

class Nursery extends Thermostat {
  static {
    // Only the setter changes. The getter, and the base's checks, are reused.
    extend(this.prototype, 'target', base =>
      base.setter((self, value) => base.set(self, Math.min(value, 24))),
    );
  }
}

const hall = new Thermostat('Hall');
const nursery = new Nursery('Nursery');

// Each listener hears one instance.
observe(hall, 'target', ({ oldValue, value }) => console.log(`Hall: ${oldValue} to ${value} °C`));
observe(nursery, 'target', ({ object }) => console.log(`Nursery: now ${object.targetF} °F`));

hall.targetF = 86;
nursery.target = 30;

try {
  nursery.target = 2;
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(`Refused: ${error.message}`);
}
console.log(`The nursery stays at ${nursery.target} °C`);
