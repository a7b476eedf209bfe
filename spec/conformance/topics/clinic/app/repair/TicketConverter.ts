import type { Converter } from 'dispatcher-servlet';
import { Ticket } from './Ticket.js';

export class TicketConverter implements Converter<string, Ticket> {
  convert(source: string): Ticket {
    return Ticket.parse(source);
  }
}
