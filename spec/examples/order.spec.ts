import { expect } from 'chai';

describe('the order story', () => {
  it('loads, keeps a total, reports an issue, refuses a write, undoes and saves', async () => {
    const lines = [];
    const { log } = console;
    console.log = line => lines.push(line);
    try {
      await import('../../examples/order.js');
    } finally {
      console.log = log;
    }
    expect(lines).to.deep.equal([
      'Total: 18',
      'Total: 90',
      'Total: 135',
      'Issue: discount must be at least 10',
      'Refused: Wholesale.discount must be at most 50 (got 80)',
      'Total: 90',
      'Saved: {"lines":[{"item":"Tea","price":20,"quantity":5}],"discount":10}',
    ]);
  });
});
