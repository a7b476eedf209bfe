import { Long } from 'dispatcher-servlet';
import { BaseEntity } from './BaseEntity.js';

export interface EntityStore<T extends BaseEntity> {
  findById(id: Long): T | undefined;

  findAll(): T[];

  save(entity: T): T;

  deleteById(id: Long): void;
}
