import { Temporal } from 'temporal-polyfill';

export interface Timekeeper {
  now(): Temporal.Instant;
}
