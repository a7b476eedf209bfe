import { Long } from 'dispatcher-servlet';
import type { EntityStore } from '../model/EntityStore.js';
import { Bike } from './Bike.js';

export interface BikeRepository extends EntityStore<Bike> {
  findByRider(riderId: Long): Bike[];
}
