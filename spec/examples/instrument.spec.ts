import { expect } from 'chai';
import { Instrument, PowerSupply, SaggingSupply } from '../../examples/instrument.js';
import { hear } from '../support/helpers.js';

describe('the instrument example', () => {
  it('turns attributes into commands, and sends no refused value', () => {
    const wire = [];
    const supply = new PowerSupply({
      query: command => (wire.push(command), '12'),
      send: command => wire.push(command),
    });
    supply.voltage = 12;
    expect(() => (supply.currentLimit = 5)).to.throw('must be from 0 to 3');
    expect([supply.voltage, supply.serial, supply.serial]).to.deep.equal([12, '12', '12']);
    expect(wire).to.deep.equal(['VOLT 12', 'VOLT?', '*IDN?']);
  });

  it("has a test double that keeps the driver's checks and listeners", () => {
    const supply = new SaggingSupply();
    const heard = hear(supply, 'voltage');
    supply.voltage = 10;
    expect(() => (supply.voltage = 31)).to.throw('SaggingSupply.voltage must be from 0 to 30');
    expect([supply.voltage, supply.requested, heard]).to.deep.equal([9, [10], [[0, 10]]]);
  });

  it('refuses a driver that names no model', () => {
    class Nameless extends Instrument {}
    expect(() => new Nameless({})).to.throw('does not supply model (abstract in Instrument)');
  });
});
