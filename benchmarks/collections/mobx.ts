import { configure, observable } from 'mobx';
import type { Contender } from './workloads.js';

configure({ enforceActions: 'never' });

export const contender: Contender = items => observable(items);
