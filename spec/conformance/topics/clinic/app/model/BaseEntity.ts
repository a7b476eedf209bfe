import { Long } from 'dispatcher-servlet';
import { JsonIgnore, JsonView } from 'dispatcher-servlet/json';
import { NotNull, Null } from 'dispatcher-servlet/validation';
import { Brief } from './Brief.js';
import { OnCreate } from './OnCreate.js';
import { OnUpdate } from './OnUpdate.js';

export abstract class BaseEntity {
  @JsonView(Brief)
  @Null({ groups: OnCreate })
  @NotNull({ groups: OnUpdate })
  private id: Long | null = null;

  getId(): Long | null {
    return this.id;
  }
  setId(id: Long | null): void {
    this.id = id;
  }

  @JsonIgnore()
  isNew(): boolean {
    return this.id === null;
  }
}
