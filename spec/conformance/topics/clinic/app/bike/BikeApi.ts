import {
  GetMapping,
  HttpStatus,
  Long,
  MediaType,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  ResponseEntity,
  ResponseStatus,
  RestController,
} from 'dispatcher-servlet';
import { Min, Valid } from 'dispatcher-servlet/validation';
import { NotFoundException } from '../model/NotFoundException.js';
import { Page } from '../model/Page.js';
import { Pageable } from '../model/Pageable.js';
import type { RiderRepository } from '../rider/RiderRepository.js';
import { Bike } from './Bike.js';
import { BikeFilter } from './BikeFilter.js';
import type { BikeRepository } from './BikeRepository.js';
import { FrameNumber } from './FrameNumber.js';

@RestController()
@RequestMapping({ path: '/api', produces: MediaType.APPLICATION_JSON_VALUE })
export class BikeApi {
  constructor(
    private readonly riders: RiderRepository,
    private readonly bikes: BikeRepository,
  ) {}

  @GetMapping('/bikes')
  list(@Valid() filter: BikeFilter, pageable: Pageable): Page<Bike> {
    return Page.of(
      this.bikes.findAll().filter((bike) => filter.accepts(bike)),
      pageable,
    );
  }

  @GetMapping('/frames/{number}')
  byFrame(@PathVariable() @FrameNumber() number: string): ResponseEntity<Bike> {
    return ResponseEntity.of(this.bikes.findAll().find((bike) => number === bike.getFrameNumber()));
  }

  @PostMapping({ path: '/riders/{riderId}/bikes', consumes: MediaType.APPLICATION_JSON_VALUE })
  @ResponseStatus(HttpStatus.CREATED)
  add(@PathVariable() @Min(1) riderId: Long, @Valid() @RequestBody() bike: Bike): Bike {
    if (!this.riders.findById(riderId)) throw new NotFoundException('rider', riderId);
    bike.setId(null);
    bike.setRiderId(riderId);
    return this.bikes.save(bike);
  }
}
