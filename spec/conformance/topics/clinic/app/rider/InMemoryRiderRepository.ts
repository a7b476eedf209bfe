import { Repository } from 'dispatcher-servlet';
import { InMemoryStore } from '../model/InMemoryStore.js';
import { Page } from '../model/Page.js';
import { Pageable } from '../model/Pageable.js';
import { Rider } from './Rider.js';
import type { RiderRepository } from './RiderRepository.js';

@Repository()
export class InMemoryRiderRepository extends InMemoryStore<Rider> implements RiderRepository {
  protected copy(rider: Rider): Rider {
    return rider.copy();
  }

  async findByLastName(prefix: string, pageable: Pageable): Promise<Page<Rider>> {
    return Page.of(
      this.findAll().filter((rider) => rider.getLastName()!.startsWith(prefix)),
      pageable,
    );
  }

  async findByEmail(email: string | null): Promise<Rider | undefined> {
    return this.findAll().find((rider) => rider.getEmail() === email);
  }
}
