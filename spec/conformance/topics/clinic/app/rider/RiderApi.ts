import {
  DeleteMapping,
  GetMapping,
  HttpHeaders,
  HttpStatus,
  Long,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  ServletUriComponentsBuilder,
  UriComponentsBuilder,
  Validated,
} from 'dispatcher-servlet';
import { JsonView } from 'dispatcher-servlet/json';
import { Positive, Size } from 'dispatcher-servlet/validation';
import { Brief } from '../model/Brief.js';
import { NotFoundException } from '../model/NotFoundException.js';
import { OnCreate } from '../model/OnCreate.js';
import { OnUpdate } from '../model/OnUpdate.js';
import { Page } from '../model/Page.js';
import { Pageable } from '../model/Pageable.js';
import type { Timekeeper } from '../model/Timekeeper.js';
import { raise } from '../model/raise.js';
import { Rider } from './Rider.js';
import type { RiderRepository } from './RiderRepository.js';

@RestController()
@RequestMapping('/api/riders')
export class RiderApi {
  constructor(
    private readonly riders: RiderRepository,
    private readonly timekeeper: Timekeeper,
  ) {}

  @GetMapping()
  async list(
    @RequestParam({ defaultValue: '' }) @Size({ max: 10 }) lastName: string,
    pageable: Pageable,
  ): Promise<ResponseEntity<Page<Rider>>> {
    const page = await this.riders.findByLastName(lastName, pageable);
    const headers = new HttpHeaders();
    headers.set('X-Total-Count', String(page.total));
    if (!page.isLast()) {
      const next = ServletUriComponentsBuilder.fromCurrentRequest()
        .replaceQueryParam('page', page.number + 1)
        .build()
        .toUriString();
      headers.add(HttpHeaders.LINK, `<${next}>; rel="next"`);
    }
    return ResponseEntity.ok().headers(headers).body(page);
  }

  @GetMapping('/names')
  @JsonView(Brief)
  names(@RequestParam('id') @Size({ max: 3 }) ids: Long[]): Rider[] {
    return this.riders.findAll().filter((rider) => ids.includes(rider.getId()!));
  }

  @GetMapping('/{id}')
  find(@PathVariable() id: Long): Rider {
    return this.riders.findById(id) ?? raise(new NotFoundException('rider', id));
  }

  @PostMapping()
  create(@Validated(OnCreate) @RequestBody() rider: Rider, uri: UriComponentsBuilder): ResponseEntity<Rider> {
    rider.setRegisteredAt(this.timekeeper.now());
    this.riders.save(rider);
    return ResponseEntity.created(uri.path('/api/riders/{id}').buildAndExpand(rider.getId()).toUri()).body(
      rider,
    );
  }

  @PutMapping('/{id}')
  replace(@PathVariable() id: Long, @Validated(OnUpdate) @RequestBody() rider: Rider): Rider {
    if (rider.getId() !== id)
      throw new ResponseStatusException(HttpStatus.CONFLICT, 'The body is of another rider');
    rider.setRegisteredAt(this.find(id).getRegisteredAt());
    return this.riders.save(rider);
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(HttpStatus.NO_CONTENT)
  delete(@PathVariable() @Positive() id: Long): void {
    this.riders.deleteById(this.find(id).getId()!);
  }
}
