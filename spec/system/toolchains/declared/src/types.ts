import { IsPositive } from 'class-validator';

export enum Size {
  SMALL = 'small',
  LARGE = 'large',
}

export enum Priority {
  LOW,
  HIGH,
}

export class Crate {
  @IsPositive() weight = 1;
}

export interface Line {
  sku: string;
  quantity: number;
}

export interface Order {
  id: number;
  lines: Line[];
  note?: string;
}

export interface Page<T> {
  items: T[];
  total: number;
}

export type Category = { name: string; children: Category[] };

export type Payment = { kind: 'card'; digits: string } | { kind: 'cash'; tendered: number };
