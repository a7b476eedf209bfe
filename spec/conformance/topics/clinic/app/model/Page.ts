import { Integer, Long } from 'dispatcher-servlet';
import { JsonProperty } from 'dispatcher-servlet/json';
import { Pageable } from './Pageable.js';

export class Page<T> {
  constructor(
    readonly content: T[],
    @JsonProperty('page') readonly number: Integer,
    readonly size: Integer,
    readonly total: Long,
  ) {}

  static of<T>(all: T[], pageable: Pageable): Page<T> {
    const ordered = [...all];
    if (pageable.descending) ordered.reverse();
    const content = ordered.slice(pageable.page * pageable.size).slice(0, pageable.size);
    return new Page(content, pageable.page, pageable.size, BigInt(all.length));
  }

  isLast(): boolean {
    return (this.number + 1) * this.size >= this.total;
  }
}
