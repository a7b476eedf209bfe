import { Integer } from 'dispatcher-servlet';
import { JsonCreator, JsonValue } from 'dispatcher-servlet/json';

/** The number on the tag that hangs from a bike, such as `T-12`. */
export class Ticket {
  constructor(readonly number: Integer) {}

  @JsonCreator()
  static parse(text: string): Ticket {
    if (!/^T-[0-9]{1,6}$/.test(text)) throw new RangeError(`No ticket: ${text}`);
    return new Ticket(Number(text.slice(2)));
  }

  @JsonValue()
  toString(): string {
    return `T-${this.number}`;
  }
}
