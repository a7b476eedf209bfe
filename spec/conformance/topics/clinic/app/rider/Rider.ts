import { DateTimeFormat } from 'dispatcher-servlet';
import { JsonIgnore, JsonProperty, JsonPropertyOrder } from 'dispatcher-servlet/json';
import { Digits, Email, NotEmpty, NotNull, Past, Pattern, Size, Valid } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import { Person } from '../model/Person.js';
import { Address } from './Address.js';
import { Interest } from './Interest.js';
import { UnusedEmail } from './UnusedEmail.js';

@UnusedEmail()
@JsonPropertyOrder(['id', 'firstName', 'lastName'])
export class Rider extends Person {
  @NotEmpty() @Email() private email: string | null = null;

  @Pattern({ regexp: '\\+?[0-9 ]{6,15}' }) private phone: string | null = null;

  @Past()
  @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE })
  private born: Temporal.PlainDate | null = null;

  @Valid() @NotNull() private address: Address | null = new Address();

  private newsletter = false;

  @Size({ max: 2 }) private interests: Set<Interest> | null = new Set();

  @JsonProperty({ access: JsonProperty.Access.WRITE_ONLY })
  @Digits({ integer: 4, fraction: 0 })
  private lockCode: string | null = null;

  @JsonProperty({ access: JsonProperty.Access.READ_ONLY })
  private registeredAt: Temporal.Instant | null = null;

  @JsonIgnore() private staffNote: string | null = null;

  copy(): Rider {
    const copy = new Rider();
    Object.assign(copy, this);
    copy.address = this.address!.copy();
    copy.interests = this.interests && new Set(this.interests);
    return copy;
  }

  getEmail(): string | null {
    return this.email;
  }
  setEmail(email: string | null): void {
    this.email = email;
  }
  getPhone(): string | null {
    return this.phone;
  }
  setPhone(phone: string | null): void {
    this.phone = phone;
  }
  getBorn(): Temporal.PlainDate | null {
    return this.born;
  }
  setBorn(born: Temporal.PlainDate | null): void {
    this.born = born;
  }
  getAddress(): Address | null {
    return this.address;
  }
  setAddress(address: Address | null): void {
    this.address = address;
  }
  isNewsletter(): boolean {
    return this.newsletter;
  }
  setNewsletter(newsletter: boolean): void {
    this.newsletter = newsletter;
  }
  getInterests(): Set<Interest> | null {
    return this.interests;
  }
  setInterests(interests: Set<Interest> | null): void {
    this.interests = interests;
  }
  getLockCode(): string | null {
    return this.lockCode;
  }
  setLockCode(lockCode: string | null): void {
    this.lockCode = lockCode;
  }
  getRegisteredAt(): Temporal.Instant | null {
    return this.registeredAt;
  }
  setRegisteredAt(registeredAt: Temporal.Instant | null): void {
    this.registeredAt = registeredAt;
  }
  getStaffNote(): string | null {
    return this.staffNote;
  }
  setStaffNote(staffNote: string | null): void {
    this.staffNote = staffNote;
  }
}
