import { create } from 'descry';
import { type Pass, verify } from '../suite.js';

interface Point {
  x: number;
  y: number;
  z: number;
}

/** Makes a model whose three checked fields start as 1. */
export type Contender = (enumerable: boolean) => new () => Point;

const COUNT = 1000;

const workloads: Record<string, (points: Point[], type: new () => Point) => () => void> = {
  read: points => () => {
    let sum = 0;
    for (let i = 0; i < points.length; i++) sum += points[i]!.x;
    verify(sum, COUNT);
  },
  write(points) {
    let n = 0;
    return () => {
      const value = (n = (n % 1000) + 1);
      for (let i = 0; i < points.length; i++) points[i]!.x = value;
      verify(points[7]!.x, value);
    };
  },
  construct: (points, type) => () => {
    for (let i = 0; i < points.length; i++) points[i] = new type();
    verify(points[7]!.z, 1);
  },
  load: (points, type) => () => {
    for (let i = 0; i < points.length; i++) points[i] = create(type, { x: i, y: 2, z: 3 });
    verify(points[7]!.x, 7);
  },
};

export function prepare(contender: Contender, workload: string, option?: string): Pass {
  const type = contender(option !== 'off');
  const points = Array.from({ length: COUNT }, () => new type());
  return { operations: COUNT, run: workloads[workload]!(points, type) };
}
