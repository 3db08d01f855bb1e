// One process: prints the bytes that one growth case retains at one size. In a used process the
// engine's tables shrink meanwhile, and by more than is being measured.

import { bytes } from '../time-and-memory.js';
import { growthCases, longGrowthCases } from './cases.js';

const [index, size, count] = process.argv.slice(2).map(Number) as [number, number, number];
const [, , prepare] = [...growthCases, ...longGrowthCases][index]!;
const work = prepare(size);
work();
console.log(bytes(count, work));
