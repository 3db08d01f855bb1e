// Plain JavaScript with no build step: a form bound to a model, and a custom element.

import {
  configure,
  convert,
  define,
  field,
  link,
  observable,
  observe,
  toObject,
  validate,
  ValidationError,
} from '../../dist/index.js';

// Under a Content Security Policy, this spares the report of one refused `new Function`.
configure({ codegen: false });

class Booking {}
define(Booking.prototype, {
  name: field(
    { default: 'Ada' },
    convert(text => text.trim()),
    validate(name => name !== '', 'must not be empty'),
    observable,
  ),
  guests: field(
    { default: 2 },
    convert(Number),
    validate(n => Number.isInteger(n) && n >= 1 && n <= 8, 'must be from 1 to 8'),
    observable,
  ),
});

class SeatRow extends HTMLElement {
  #stop;

  static {
    define(this.prototype, { seats: field({ default: 0 }, observable) });
  }

  connectedCallback() {
    const draw = ({ value }) => (this.textContent = '●'.repeat(value));
    this.#stop = observe(this, 'seats', draw, { immediate: true });
  }

  disconnectedCallback() {
    this.#stop();
  }
}
customElements.define('seat-row', SeatRow);

/** Keeps an input and an attribute in step, and shows why a value is refused. */
function bind(form, model, name) {
  const { [name]: input, [`${name}Error`]: message } = form.elements;
  observe(model, name, ({ value }) => (input.value = value), { immediate: true });
  input.addEventListener('change', () => {
    try {
      model[name] = input.value;
      message.value = '';
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      message.value = error.issues[0].message;
    }
  });
}

const booking = new Booking();
const form = document.querySelector('form');
bind(form, booking, 'name');
bind(form, booking, 'guests');
link([booking, 'guests'], [document.querySelector('seat-row'), 'seats'], { oneWay: true });

const show = () => (document.querySelector('pre').textContent = JSON.stringify(toObject(booking)));
observe(booking, show, { immediate: true });
