// The one place that says where descry is. With a bundler or an import map, write 'descry'.

import { configure } from '../../dist/index.js';

export * from '../../dist/index.js';

// Under a Content Security Policy, this spares the report of one refused `new Function`.
configure({ codegen: false });
