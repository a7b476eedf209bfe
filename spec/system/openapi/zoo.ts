/** The source of an application with a route for each thing that a document can say. */
export const ZOO = String.raw`
import { Readable } from 'node:stream';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import {
  ApiResponse, Controller, CookieValue, DateTimeFormat, DeleteMapping, GetMapping, Hidden, HttpEntity, HttpServletResponse, type Integer, type Long,
  MatrixVariable, ModelAttribute, MultipartFile, Operation, Parameter, PathVariable, PostMapping, PutMapping, RequestBody,
  RequestHeader, RequestMapping, RequestParam, RequestPart, ResponseEntity, ResponseStatus, RestController, Schema, SseEmitter,
  Tag, type UUID, Valid, Validated, WebApplication, type WebApplicationOptions,
} from 'dispatcher-servlet';
import { JsonFormat, JsonIgnore, JsonInclude, JsonProperty, JsonSubTypes, JsonTypeInfo, JsonValue, JsonView } from 'dispatcher-servlet/json';
import { DecimalMax, Each, Email, Max, Min, NotBlank, NotNull, Null, Pattern, Positive, Size } from 'dispatcher-servlet/validation';

/** What an animal eats. */
export enum Diet { PLANTS, MEAT }
export class Brief {}
export class Address { @NotBlank() town: string | null = null; zip?: string; }

/** Someone who looks after animals. */
export class Keeper {
  @JsonView(Brief) @Null({ groups: 'hire' }) @NotNull({ groups: 'update' }) id: Long | null = null;
  /** As on the badge. */
  @JsonView(Brief) @JsonProperty('full_name') @NotBlank() @Size({ max: 20 }) name = '';
  @Email() email: string | null = null;
  @Pattern({ regexp: '[A-Z]\\d+' }) @JsonInclude(JsonInclude.Include.NON_NULL) badge: string | null = null;
  @Min(1) @Positive() @DecimalMax({ value: '10', inclusive: false }) grade: Integer = 1;
  @Size({ max: 2 }) @Each(Size({ min: 3 })) skills = new Set<string>();
  @Valid() home: Address | null = null;
  work: Address | null = null;
  @JsonProperty({ access: JsonProperty.Access.WRITE_ONLY }) password = '';
  @JsonIgnore() salary = 0;
  private secret = 1;
  get initials(): string { return this.name.slice(0, this.secret); }
}

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, property: 'kind' })
@JsonSubTypes([{ value: () => Cat, name: 'cat' }, { value: () => Owl, name: 'owl' }])
export abstract class Animal { diet = Diet.MEAT; }
export class Cat extends Animal { lives: Integer = 9; }
export class Owl extends Animal { constructor(readonly span: number) { super(); } }

interface Circle { kind: 'circle'; radius: number }
interface Square { kind: 'square'; side: number }
type Shape = Circle | Square;
/** A part of the grounds. */
interface Area {
  /** Those within it. */
  parts: Area[];
  note?: string;
  gate: string | null;
}
type Nested = Nested[];
interface Page<T> { items: T[]; total: Integer }
export class Box<T> { constructor(readonly content: T) {} }
export class Code { constructor(private readonly text: string) {} @JsonValue() show(): string { return this.text; } }

export class Values {
  day = Temporal.PlainDate.from('2030-01-02');
  @JsonFormat({ pattern: 'dd.MM.yyyy' }) printed = Temporal.PlainDate.from('2030-01-02');
  @JsonFormat({ shape: JsonFormat.Shape.NUMBER }) stamp = new Date(0);
  at = Temporal.Instant.from('2030-01-02T03:04:05Z');
  local = Temporal.PlainDateTime.from('2030-01-02T03:04');
  bytes: Buffer = Buffer.from('a');
  pair: [string, number?] = ['a'];
  counts = new Map<string, Integer>();
  labels: Record<string, string> = {};
  code = new Code('x');
  either: string | number = 1;
  anything: unknown = 1;
}

@Schema({ name: 'Entry', description: 'Corrected.' })
export class Ticket {
  @Schema({ example: '3', minimum: '1', description: 'How many.' }) people = 1;
  @Hidden() audit = '';
  @Schema({ type: 'string', format: 'uri' }) link: unknown = 'https://example.com/';
  constructor(@Schema({ deprecated: true }) readonly gate: string) {}
}

export class Search {
  /** A part of the name. */
  text?: string;
  @Max(50) size: Integer = 20;
  @DateTimeFormat({ pattern: 'dd.MM.yyyy' }) since: Temporal.PlainDate | null = null;
  @Valid() home = new Address();
  helpers: Address[] = [];
  constructor(readonly diet: Diet) {}
}

const Visit = z.object({ guest: z.string().min(2).describe('Who comes.'), adults: z.number().int().max(9).default(1) });
const Trail = z.object({ name: z.string(), get next() { return Trail.optional(); } });
export class VisitForm { @JsonProperty('guest_name') guest = ''; adults = 1; }

/** The animal is elsewhere. */
@ResponseStatus(404)
export class Escaped extends Error {}

/** All about the zoo. */
@RestController()
export class ZooApi {
  /**
   * Finds a keeper. Former ones too.
   * @param id The number on the badge.
   * @returns The keeper.
   * @deprecated
   */
  @GetMapping('/keepers/{id}') find(@PathVariable() id: Long): Keeper { if (id > 5n) throw new Escaped(); return new Keeper(); }
  @DeleteMapping('/keepers/{number}') @ResponseStatus(204) dismiss(@PathVariable() number: Long): void {}
  @GetMapping('/keepers') @JsonView(Brief) list(): Keeper[] { return [new Keeper()]; }
  @PostMapping('/keepers') hire(@Valid() @RequestBody() keeper: Keeper) { return ResponseEntity.status(201).body(keeper); }
  @PutMapping('/keepers') update(@Validated('update') @RequestBody() keeper: Keeper): Keeper { return keeper; }

  @PostMapping('/animals') animals(@RequestBody() animals: Animal[]): Animal[] { return animals; }
  @PostMapping('/shapes') shapes(@RequestBody() shape: Shape): Shape { return shape; }
  @PostMapping('/areas') async areas(@RequestBody() area?: Area): Promise<Page<Area>> { return { items: area ? [area] : [], total: 1 }; }
  @GetMapping('/badge') badge(): Pick<Keeper, 'name' | 'badge'> { return new Keeper(); }
  @GetMapping('/nested') nested(): Nested { return [[]]; }
  @GetMapping('/boxes') boxes() { return { cat: new Box(new Cat()), texts: new Box(['a']) }; }
  @GetMapping('/values') values() { return new Values(); }
  @GetMapping('/ticket') ticket() { return new Ticket('north'); }

  @GetMapping('/parameters/{code:[a-z]{2}}/{*rest}')
  parameters(
    @PathVariable() code: string,
    @RequestParam({ defaultValue: '3' }) @Min(1) page: Integer,
    @RequestParam('diet') diets: Diet[],
    @RequestHeader('X-Trace') trace: UUID | null,
    @CookieValue() theme: 'dark' | 'light',
    @Hidden() @RequestParam() debug?: boolean,
  ): string { return code; }
  @GetMapping('/cages/{cage}/size') cage(@MatrixVariable() unit: 'm' | 'ft'): Diet { return Diet.MEAT; }
  @GetMapping('/search') search(@Valid() search: Search): Integer { return search.size; }
  @PostMapping('/search') saveSearch(@ModelAttribute() search: Search): void {}
  @PostMapping('/photos')
  upload(@RequestPart() keeper: Address, @RequestParam() photos: MultipartFile[], @RequestPart() cover?: MultipartFile): Buffer { return Buffer.from('a'); }
  @PostMapping('/notes') note(entity: HttpEntity<string>): void {}
  @GetMapping('/file') file() { return Readable.from([Buffer.from('a')]); }
  @GetMapping('/feed') async *feed(): AsyncGenerator<Circle> { yield { kind: 'circle', radius: 1 }; }
  @GetMapping('/raw') raw(response: HttpServletResponse) { response.getWriter().write('a'); }
  @GetMapping('/events') events() { const emitter = new SseEmitter(); emitter.complete(); return emitter; }

  @PostMapping('/visits') visit(@Valid(Visit) @RequestBody() visit: z.infer<typeof Visit>): void {}
  @PutMapping('/visits') visitForm(@Valid(Visit) @RequestBody() visit: VisitForm): void {}
  @GetMapping('/visits') visits(@Valid(Visit) visit: z.infer<typeof Visit>, @Valid(z.number().min(2)) @RequestParam() days: number): void {}
  @PostMapping('/trails') trail(@Valid(Trail) @RequestBody() trail: unknown): void {}

  @GetMapping({ path: '/report', params: 'format=short' }) shortReport(): Circle { return { kind: 'circle', radius: 1 }; }
  @GetMapping({ path: '/report', produces: 'text/csv' }) csvReport(@RequestParam() year: Integer): string { return 'a,b'; }
  @GetMapping('/chosen') chosen(@RequestParam() ok: boolean) { return ResponseEntity.status(200 + Number(ok)).body({ ok }); }
}

@RestController()
@Tag({ name: 'Gates', description: 'In and out.' })
@ApiResponse({ responseCode: '401', description: 'No pass.' })
export class Gates {
  /** Replaced. */
  @Operation({ summary: 'Opens a gate', operationId: 'openGate', security: [{ name: 'pass' }] })
  @ApiResponse({ responseCode: '200', description: 'Open.', headers: [{ name: 'X-Left', schema: { type: 'integer' } }] })
  @ApiResponse({ responseCode: '423', content: { array: { schema: { implementation: Address } } } })
  @Parameter({ name: 'X-Pass', in: 'header' })
  @PostMapping('/gates')
  open(@Parameter({ description: 'Which one.', example: '2' }) @RequestParam() gate: Integer): boolean { return true; }
  @GetMapping('/gates') list(): string[] { return []; }
  @Hidden() @GetMapping('/gates/secret') secret() { return 1; }
}

@Controller()
export class Pages {
  @GetMapping('/page') page() { return 'page'; }
  @Operation() @GetMapping('/away') away() { return 'redirect:/page'; }
}

export const create = (options: WebApplicationOptions = {}) =>
  WebApplication.create({ components: [ZooApi, Gates, Pages], logger: false, ...options });
`;
