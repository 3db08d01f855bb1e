import { expect } from 'chai';

describe('the quick start', () => {
  it('shows both listeners and a refused write', async () => {
    const lines = [];
    const { log } = console;
    console.log = line => lines.push(line);
    try {
      await import('../../examples/quick-start.js');
    } finally {
      console.log = log;
    }
    expect(lines).to.deep.equal([
      'Hall: 20 to 30 °C',
      'Nursery: now 75.2 °F',
      'Refused: Nursery.target must be at least 5 (got 2)',
      'The nursery stays at 24 °C',
    ]);
  });
});
