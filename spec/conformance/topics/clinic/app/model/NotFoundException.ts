import { HttpStatus, ResponseStatus } from 'dispatcher-servlet';

@ResponseStatus(HttpStatus.NOT_FOUND)
export class NotFoundException extends Error {
  constructor(
    private readonly entity: string,
    id: unknown,
  ) {
    super(`No ${entity} ${id}`);
  }

  getEntity(): string {
    return this.entity;
  }
}
