import {
  BindingResult,
  Controller,
  CookieValue,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  ModelAndView,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  RequestParam,
} from 'dispatcher-servlet';
import { Valid } from 'dispatcher-servlet/validation';
import { NotFoundException } from '../model/NotFoundException.js';
import { Booking } from './Booking.js';
import { RepairStatus } from './RepairStatus.js';
import { StatusConflictException } from './StatusConflictException.js';
import { Ticket } from './Ticket.js';
import { Workshop } from './Workshop.js';

@Controller()
@RequestMapping('/repairs')
export class RepairController {
  constructor(private readonly workshop: Workshop) {}

  @GetMapping('/new')
  form(@ModelAttribute() booking: Booking): string {
    return 'repairs/form';
  }

  @PostMapping('/new')
  book(
    @Valid() @ModelAttribute() booking: Booking,
    result: BindingResult,
    redirect: RedirectAttributes,
  ): string {
    if (result.hasErrors()) return 'repairs/form';
    try {
      redirect.addAttribute('ticket', this.workshop.book(booking).getTicket().toString());
    } catch (ex) {
      if (!(ex instanceof NotFoundException)) throw ex;
      result.rejectValue('bikeId', 'unknown');
      return 'repairs/form';
    }
    redirect.addAttribute('neededBy', booking.neededBy);
    return 'redirect:/repairs/{ticket}';
  }

  @GetMapping('/{ticket}')
  show(
    @PathVariable() ticket: Ticket,
    @CookieValue({ defaultValue: 'false' }) compact: boolean,
    model: Map<string, unknown>,
  ): string {
    model.set('repair', this.workshop.findByTicket(ticket));
    model.set('compact', compact);
    return 'repairs/details';
  }

  @PostMapping('/{ticket}/status')
  move(@PathVariable() ticket: Ticket, @RequestParam() status: RepairStatus): string {
    this.workshop.findByTicket(ticket).moveTo(status);
    return 'redirect:/repairs/{ticket}';
  }

  @ExceptionHandler()
  conflict(ex: StatusConflictException): ModelAndView {
    return new ModelAndView('repairs/conflict', ex.getBody().getProperties(), HttpStatus.CONFLICT);
  }
}
