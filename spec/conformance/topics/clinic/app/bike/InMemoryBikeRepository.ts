import { Long, Repository } from 'dispatcher-servlet';
import { InMemoryStore } from '../model/InMemoryStore.js';
import { Bike } from './Bike.js';
import type { BikeRepository } from './BikeRepository.js';

@Repository()
export class InMemoryBikeRepository extends InMemoryStore<Bike> implements BikeRepository {
  protected copy(bike: Bike): Bike {
    return bike.copy();
  }

  findByRider(riderId: Long): Bike[] {
    return this.findAll().filter((bike) => bike.getRiderId() === riderId);
  }
}
