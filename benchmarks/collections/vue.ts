import { reactive } from 'vue';
import type { Contender } from './workloads.js';

export const contender: Contender = items => reactive(items);
