import { JsonAlias, JsonView } from 'dispatcher-servlet/json';
import { NotBlank, Size } from 'dispatcher-servlet/validation';
import { BaseEntity } from './BaseEntity.js';
import { Brief } from './Brief.js';

export abstract class Person extends BaseEntity {
  @NotBlank()
  @Size({ max: 20 })
  @JsonAlias('givenName')
  private firstName: string | null = null;

  @NotBlank()
  @Size({ min: 2, max: 30 })
  @JsonAlias(['surname', 'familyName'])
  private lastName: string | null = null;

  getFirstName(): string | null {
    return this.firstName;
  }
  setFirstName(firstName: string | null): void {
    this.firstName = firstName;
  }
  getLastName(): string | null {
    return this.lastName;
  }
  setLastName(lastName: string | null): void {
    this.lastName = lastName;
  }

  @JsonView(Brief)
  getFullName(): string {
    return `${this.firstName} ${this.lastName}`;
  }
}
