import { Long } from 'dispatcher-servlet';
import { BaseEntity } from './BaseEntity.js';
import type { EntityStore } from './EntityStore.js';

/** Hands out copies, as a database would, so that a rejected form changes nothing. */
export abstract class InMemoryStore<T extends BaseEntity> implements EntityStore<T> {
  private readonly rows = new Map<Long, T>();
  private lastId = 0n;

  protected abstract copy(entity: T): T;

  findById(id: Long): T | undefined {
    return this.rows.has(id) ? this.copy(this.rows.get(id)!) : undefined;
  }

  findAll(): T[] {
    return [...this.rows.values()].map((row) => this.copy(row));
  }

  save(entity: T): T {
    if (entity.isNew()) entity.setId(++this.lastId);
    this.rows.set(entity.getId()!, this.copy(entity));
    return entity;
  }

  deleteById(id: Long): void {
    this.rows.delete(id);
  }
}
