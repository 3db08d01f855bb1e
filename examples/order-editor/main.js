// An order editor in plain JavaScript, with no build step. Serve it with `npm run example`.

import { effect, serialize } from './descry.js';
import { Draft } from './model.js';
import { showDraft } from './view.js';

const form = document.querySelector('form');
const problem = document.querySelector('#problem');

async function request(options) {
  const response = await fetch('order.json', options);
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  return response;
}

async function save(draft) {
  // The user may go on typing while the request is under way.
  const { version } = draft;
  const json = JSON.stringify(serialize(draft.order));
  try {
    await request({ method: 'PUT', headers: { 'content-type': 'application/json' }, body: json });
    draft.savedVersion = version;
    problem.textContent = '';
  } catch (error) {
    problem.textContent = `The order was not saved.\n${error.message}`;
  }
}

try {
  const draft = Draft.load(await (await request()).json());
  showDraft(form, draft);
  effect(() => (form.elements.status.value = draft.isSaved ? 'Saved' : 'Unsaved changes'));
  form.onsubmit = event => {
    event.preventDefault();
    void save(draft);
  };
  form.hidden = false;
} catch (error) {
  problem.textContent = `The order cannot be opened.\n${error.message}`;
}
