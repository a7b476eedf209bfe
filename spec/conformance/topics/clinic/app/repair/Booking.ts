import { Decimal } from 'decimal.js';
import { DateTimeFormat, Long } from 'dispatcher-servlet';
import { JsonIgnore } from 'dispatcher-servlet/json';
import { AssertTrue, Future, NotBlank, NotNull, Positive, Size } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';

/** What a rider asks for, on a page or through the API. */
export class Booking {
  constructor(
    @NotNull() @Positive() readonly bikeId: Long | null,
    @NotBlank() @Size({ min: 5, max: 60, message: '{booking.complaint}' }) readonly complaint: string | null,
    @NotNull()
    @Future()
    @DateTimeFormat({ pattern: "yyyy-MM-dd'T'HH:mm" })
    readonly dropOff: Temporal.PlainDateTime | null,
    @Future() @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE }) readonly neededBy: Temporal.PlainDate | null,
    @DateTimeFormat({ pattern: 'HH:mm' }) readonly callAfter: Temporal.PlainTime | null,
    @Positive() readonly budget: Decimal | null,
    @NotNull() @AssertTrue() readonly termsAccepted: boolean | null,
  ) {}

  @JsonIgnore()
  @AssertTrue({ message: '{booking.order}' })
  isInOrder(): boolean {
    return !this.dropOff || !this.neededBy || Temporal.PlainDate.compare(this.neededBy, this.dropOff) >= 0;
  }
}
