// class-transformer with class-validator. Their decorators are legacy ones, so they are called by hand.

import 'reflect-metadata';
import { instanceToPlain, plainToInstance, Type } from 'class-transformer';
import {
  IsBoolean,
  IsDate,
  IsNumber,
  IsString,
  Min,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { verify } from '../suite.js';
import type { Contender } from './workloads.js';

function decorate(type: new () => object, members: Record<string, PropertyDecorator[]>): void {
  for (const [name, decorators] of Object.entries(members)) {
    for (const decorator of decorators) decorator(type.prototype as object, name);
  }
}

function load<T extends object>(type: new () => T, data: unknown): T {
  const made = plainToInstance(type, data);
  verify(validateSync(made, { whitelist: true, forbidNonWhitelisted: true }).length, 0);
  return made;
}

class Ten {
  declare s1: string;
  declare s2: string;
  declare s3: string;
  declare s4: string;
  declare n1: number;
  declare n2: number;
  declare n3: number;
  declare n4: number;
  declare b1: boolean;
  declare b2: boolean;
}
decorate(Ten, {
  s1: [IsString()],
  s2: [IsString()],
  s3: [IsString()],
  s4: [IsString()],
  n1: [IsNumber(), Min(0)],
  n2: [IsNumber(), Min(0)],
  n3: [IsNumber(), Min(0)],
  n4: [IsNumber(), Min(0)],
  b1: [IsBoolean()],
  b2: [IsBoolean()],
});

class Customer {
  declare name: string;
  declare email: string;
}
decorate(Customer, {
  name: [IsString()],
  email: [IsString()],
});

class Line {
  declare sku: string;
  declare price: number;
  declare quantity: number;
}
decorate(Line, {
  sku: [IsString()],
  price: [IsNumber(), Min(0)],
  quantity: [IsNumber(), Min(0)],
});

class Order {
  declare id: string;
  declare placed: Date;
  declare customer: Customer;
  declare lines: Line[];
}
decorate(Order, {
  id: [IsString()],
  placed: [Type(() => Date), IsDate()],
  customer: [Type(() => Customer), ValidateNested()],
  lines: [Type(() => Line), ValidateNested({ each: true })],
});

export const contender: Contender = {
  createTen: data => load(Ten, data),
  createOrder: data => load(Order, data),
  stringify: order => JSON.stringify(instanceToPlain(order)),
};
