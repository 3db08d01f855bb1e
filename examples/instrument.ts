// A driver for a bench power supply, whose attributes are commands on a wire, and a test double
// that extends its accessors.

import {
  abstractAttribute,
  attribute,
  cached,
  compose,
  concrete,
  type Descriptor,
  extend,
  observable,
  validate,
} from 'descry';

export interface Port {
  query(command: string): string;
  send(command: string): void;
}

export abstract class Instrument {
  /** Each driver says which model it speaks to. */
  @attribute(abstractAttribute()) static accessor model: string;
  readonly port: Port;

  constructor(port: Port) {
    concrete(new.target);
    this.port = port;
  }

  /** Asked of the device once. */
  @cached get serial(): string {
    return this.port.query('*IDN?');
  }
}

/** A number that lives in the device. */
class Register implements Descriptor<number, Instrument> {
  readonly #command: string;

  constructor(command: string) {
    this.#command = command;
  }

  get(self: Instrument): number {
    return Number(self.port.query(`${this.#command}?`));
  }

  set(self: Instrument, value: number): void {
    self.port.send(`${this.#command} ${value}`);
  }
}

function register(command: string, most: number): Descriptor<number, Instrument> {
  const inRange = validate<number, Instrument>(
    n => n >= 0 && n <= most,
    `must be from 0 to ${most}`,
  );
  return compose(new Register(command), inRange, observable);
}

export class PowerSupply extends Instrument {
  static override model = 'PS-30';

  @attribute(register('VOLT', 30)) accessor voltage!: number;
  @attribute(register('CURR', 3)) accessor currentLimit!: number;
}

/** A device in memory. */
function simulatedPort(): Port {
  const memory = new Map([['*IDN', 'SIM-1']]);
  return {
    query: command => memory.get(command.slice(0, -1)) ?? '0',
    send: command => void memory.set(...(command.split(' ') as [string, string])),
  };
}

/** The real driver, with its real checks, on a supply that sags and keeps a record. */
export class SaggingSupply extends PowerSupply {
  readonly requested: number[] = [];

  constructor() {
    super(simulatedPort());
  }

  static {
    extend(this.prototype, 'voltage', base => ({
      get: self => base.get(self) * 0.9,
      set(self, value) {
        base.set(self, value);
        self.requested.push(value);
      },
    }));
  }
}
