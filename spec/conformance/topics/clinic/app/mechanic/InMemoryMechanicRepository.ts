import { Repository } from 'dispatcher-servlet';
import { InMemoryStore } from '../model/InMemoryStore.js';
import { Mechanic } from './Mechanic.js';

@Repository()
export class InMemoryMechanicRepository extends InMemoryStore<Mechanic> {
  protected copy(mechanic: Mechanic): Mechanic {
    return mechanic;
  }
}
