import { Decimal } from 'decimal.js';
import { Integer, UUID } from 'dispatcher-servlet';
import { JsonIgnoreProperties, JsonProperty } from 'dispatcher-servlet/json';
import { Temporal } from 'temporal-polyfill';
import { Booking } from './Booking.js';
import { Charge } from './Charge.js';
import { RepairStatus } from './RepairStatus.js';
import { StatusConflictException } from './StatusConflictException.js';
import { Ticket } from './Ticket.js';

@JsonIgnoreProperties('hourlyRate')
export class Repair {
  private status = RepairStatus.BOOKED;
  private charges: Charge[] = [];
  private version: Integer = 1;

  constructor(
    private readonly id: UUID,
    private readonly ticket: Ticket,
    private readonly booking: Booking,
    private readonly bookedAt: Temporal.Instant,
    private readonly hourlyRate: Decimal,
  ) {}

  moveTo(next: RepairStatus): void {
    if (next < this.status) throw new StatusConflictException(this.status, next);
    this.status = next;
    this.version++;
  }

  charge(all: Charge[]): void {
    this.charges = [...all];
    this.version++;
  }

  @JsonProperty('total')
  sum(): Decimal {
    return this.charges
      .map((charge) => charge.cost(this.hourlyRate))
      .reduce((a, b) => a.plus(b), new Decimal(0));
  }

  getId(): UUID {
    return this.id;
  }
  getTicket(): Ticket {
    return this.ticket;
  }
  getBooking(): Booking {
    return this.booking;
  }
  getBookedAt(): Temporal.Instant {
    return this.bookedAt;
  }
  getHourlyRate(): Decimal {
    return this.hourlyRate;
  }
  getStatus(): RepairStatus {
    return this.status;
  }
  getCharges(): Charge[] {
    return this.charges;
  }
  getVersion(): Integer {
    return this.version;
  }
}
