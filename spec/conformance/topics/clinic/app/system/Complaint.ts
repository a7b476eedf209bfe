import { JsonInclude } from 'dispatcher-servlet/json';

@JsonInclude(JsonInclude.Include.NON_NULL)
export class Complaint {
  constructor(
    readonly field: string | null,
    readonly code: string,
    readonly message: string,
  ) {}

  key(): string {
    return `${this.field} ${this.code} ${this.message}`;
  }
}
