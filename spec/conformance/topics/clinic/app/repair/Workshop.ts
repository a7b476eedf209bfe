import { Service, UUID } from 'dispatcher-servlet';
import type { BikeRepository } from '../bike/BikeRepository.js';
import { ClinicProperties } from '../model/ClinicProperties.js';
import { NotFoundException } from '../model/NotFoundException.js';
import type { Timekeeper } from '../model/Timekeeper.js';
import { raise } from '../model/raise.js';
import { Booking } from './Booking.js';
import { Repair } from './Repair.js';
import { Ticket } from './Ticket.js';

@Service()
export class Workshop {
  private readonly repairs: Repair[] = [];

  constructor(
    private readonly bikes: BikeRepository,
    private readonly timekeeper: Timekeeper,
    private readonly clinic: ClinicProperties,
  ) {}

  book(booking: Booking): Repair {
    if (!this.bikes.findById(booking.bikeId!)) throw new NotFoundException('bike', booking.bikeId);
    const number = this.repairs.length + 1;
    const id = `c11c0000-0000-4000-8000-${String(number).padStart(12, '0')}`;
    const repair = new Repair(
      id,
      new Ticket(number),
      booking,
      this.timekeeper.now(),
      this.clinic.getHourlyRate(),
    );
    this.repairs.push(repair);
    return repair;
  }

  findAll(): Repair[] {
    return this.repairs;
  }

  find(id: UUID): Repair {
    return this.repairs.find((repair) => repair.getId() === id) ?? raise(new NotFoundException('repair', id));
  }

  findByTicket(ticket: Ticket): Repair {
    return (
      this.repairs.find((repair) => repair.getTicket().number === ticket.number) ??
      raise(new NotFoundException('repair', ticket))
    );
  }
}
