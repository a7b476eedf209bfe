import type { EntityStore } from '../model/EntityStore.js';
import { Page } from '../model/Page.js';
import { Pageable } from '../model/Pageable.js';
import { Rider } from './Rider.js';

export interface RiderRepository extends EntityStore<Rider> {
  findByLastName(prefix: string, pageable: Pageable): Promise<Page<Rider>>;

  findByEmail(email: string | null): Promise<Rider | undefined>;
}
