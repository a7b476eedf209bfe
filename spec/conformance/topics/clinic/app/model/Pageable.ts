import { Integer } from 'dispatcher-servlet';

export class Pageable {
  constructor(
    readonly page: Integer,
    readonly size: Integer,
    readonly descending: boolean,
  ) {}
}
