// An order, from JSON and back. Run it with `npm start`.

import { computed, create, effect, extended, field, issuesOf, listOf, model } from 'descry';
import { nested, required, restore, serialize, typed, validate } from 'descry';

@model
class Line {
  @field(required, typed(String)) accessor item!: string;
  @field(required, typed(Number)) accessor price!: number;
  @field(typed(Number), validate(n => n > 0, 'must be positive')) accessor quantity = 1;
}

@model
class Order {
  @field(listOf(nested(Line))) accessor lines: Line[] = [];
  @field(typed(Number), validate(n => n <= 50, 'must be at most 50')) accessor discount = 0;

  @computed get total(): number {
    const sum = this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
    return (sum * (100 - this.discount)) / 100;
  }
}

@model
class Wholesale extends Order {
  // A new default and one more rule. Order's rules still hold.
  @extended(validate(n => n >= 10, 'must be at least 10')) override accessor discount = 10;
}

const order = create(Wholesale, JSON.parse('{ "lines": [{ "item": "Tea", "price": 20 }] }'));
effect(() => console.log(`Total: ${order.total}`)); // now, and after each change

order.lines[0].quantity = 5;
const before = serialize(order);
order.lines.push(create(Line, { item: 'Pot', price: 50 }));

// Ask what is wrong, as a form would. Nothing changes.
const issues = issuesOf(order, { discount: 5 });
for (const { attribute, message } of issues) console.log(`Issue: ${String(attribute)} ${message}`);

try {
  order.discount = 80;
} catch (error) {
  console.log(`Refused: ${(error as Error).message}`);
}

restore(order, before); // undo
console.log(`Saved: ${JSON.stringify(order)}`);
