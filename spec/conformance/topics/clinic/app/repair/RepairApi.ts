import {
  ByteArrayResource,
  CacheControl,
  ContentDisposition,
  GetMapping,
  HttpHeaders,
  HttpStatus,
  MediaType,
  PatchMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  Resource,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  ServletUriComponentsBuilder,
  UUID,
} from 'dispatcher-servlet';
import { Each, NotNull, Size, Valid } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import { Page } from '../model/Page.js';
import { Pageable } from '../model/Pageable.js';
import { Booking } from './Booking.js';
import { Charge } from './Charge.js';
import { Repair } from './Repair.js';
import { RepairStatus } from './RepairStatus.js';
import { StatusChange } from './StatusChange.js';
import { Workshop } from './Workshop.js';

@RestController()
@RequestMapping('/api/repairs')
export class RepairApi {
  constructor(private readonly workshop: Workshop) {}

  @GetMapping()
  list(
    @RequestParam({ required: false }) status: Set<RepairStatus> | null,
    @RequestHeader({ name: 'X-Booked-Since', required: false }) since: Temporal.Instant | null,
    pageable: Pageable,
  ): Page<Repair> {
    const found = this.workshop
      .findAll()
      .filter((repair) => status === null || status.has(repair.getStatus()))
      .filter((repair) => since === null || Temporal.Instant.compare(repair.getBookedAt(), since) >= 0);
    return Page.of(found, pageable);
  }

  @PostMapping()
  book(@Valid() @RequestBody() booking: Booking): ResponseEntity<Repair> {
    const repair = this.workshop.book(booking);
    const location = ServletUriComponentsBuilder.fromCurrentRequestUri().path('/{id}').build(repair.getId());
    return ResponseEntity.created(location).body(repair);
  }

  @GetMapping('/{id}')
  find(@PathVariable() id: UUID): ResponseEntity<Repair> {
    const repair = this.workshop.find(id);
    return ResponseEntity.ok()
      .eTag(`v${repair.getVersion()}`)
      .cacheControl(CacheControl.noCache())
      .body(repair);
  }

  @PatchMapping('/{id}')
  move(@PathVariable() id: UUID, @Valid() @RequestBody() change: StatusChange): Repair {
    const repair = this.workshop.find(id);
    if (change.ticket !== null && change.ticket.number !== repair.getTicket().number) {
      throw new ResponseStatusException(HttpStatus.BAD_REQUEST, 'The tag is of another repair');
    }
    repair.moveTo(change.status);
    return repair;
  }

  @GetMapping('/{id}/status')
  status(@PathVariable() id: UUID): RepairStatus {
    return this.workshop.find(id).getStatus();
  }

  @PutMapping('/{id}/charges')
  charge(
    @PathVariable() id: UUID,
    @RequestBody() @Size({ max: 4 }) @Each(NotNull(), Valid()) charges: Charge[],
  ): Repair {
    const repair = this.workshop.find(id);
    repair.charge(charges);
    return repair;
  }

  @GetMapping('/{id}/invoice')
  invoice(@PathVariable() id: UUID): ResponseEntity<Resource> {
    const repair = this.workshop.find(id);
    const text = `${repair.getTicket()}: ${repair.sum().toFixed(2)} €\n`;
    const download = ContentDisposition.attachment().filename(`${repair.getTicket()}.txt`).build();
    return ResponseEntity.ok()
      .contentType(new MediaType(MediaType.TEXT_PLAIN, 'UTF-8'))
      .header(HttpHeaders.CONTENT_DISPOSITION, download.toString())
      .body(new ByteArrayResource(Buffer.from(text)));
  }
}
