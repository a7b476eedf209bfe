import { IsInt, IsOptional, IsString, MaxLength, Min, ValidateNested } from 'class-validator';
import {
  Field,
  Integer,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  RestController,
  Valid,
  HttpSession,
} from 'dispatcher-servlet';
import {
  JsonCreator,
  JsonDeserialize,
  JsonProperty,
  JsonSubTypes,
  JsonTypeInfo,
  ValueDeserializer,
} from 'dispatcher-servlet/json';
import * as constraints from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

// The routes of `hardBodies.ts`: schemas, validators and types under which a body takes far more memory than its text.

const FIELDS = [...'abcdefghij'];
const fields = (schema) => Object.fromEntries(FIELDS.map((name) => [name, schema]));

const zodLine = z.object(fields(z.string()));
const zodTree = z.lazy(() => z.object({ ...fields(z.string()), children: z.array(zodTree) }));
const zodNest = z.object({
  get children() {
    return z.array(zodNest).optional();
  },
});
const zodFork = z.lazy(() =>
  z.union(['a', 'b'].map((kind) => z.object({ next: zodFork, kind: z.literal(kind) }))),
);
const valibotLine = v.object(fields(v.string()));
const valibotTree = v.object({ ...fields(v.string()), children: v.array(v.lazy(() => valibotTree)) });
const valibotFork = v.lazy(() =>
  v.union(['a', 'b'].map((kind) => v.object({ next: valibotFork, kind: v.literal(kind) }))),
);

/** Reports each of the refs that is not among the ids. */
function checkRefs({ ids, refs }, report) {
  const known = new Set(ids);
  refs.forEach(
    (ref, index) =>
      known.has(ref) || report({ code: 'custom', message: 'is unknown', path: ['refs', index] }),
  );
}

const SCHEMAS = {
  'zod/record': z.record(z.string(), z.array(zodLine)),
  'zod/keys': z.record(z.uuid(), z.number()),
  'zod/intersection': z.object({}).and(z.record(z.uuid(), z.number())),
  'zod/catchall': z.object({}).catchall(zodLine),
  'zod/tuple': z.tuple([zodLine], zodLine),
  'zod/table': z.array(z.array(zodLine)),
  'zod/union': z.union([z.array(zodLine), z.array(z.object({ count: z.number() }))]),
  'zod/unions': z.array(z.union([zodLine, z.object({ count: z.number() })])),
  'zod/tree': zodTree,
  'zod/nest': zodNest,
  'zod/fork': zodFork,
  'zod/refs': z
    .object({ ids: z.array(z.number()), refs: z.array(z.number()) })
    .superRefine((data, context) => checkRefs(data, context.addIssue)),
  'zod/async': z.array(z.string().refine(async (text) => text !== '')),
  'zod/asyncValues': z.record(
    z.string(),
    z.number().refine(async (count) => count > 0),
  ),
  'zod3/lines': z3.array(z3.object(fields(z3.string()))),
  'valibot/record': v.record(v.string(), v.array(valibotLine)),
  'valibot/union': v.union([v.array(valibotLine), v.array(v.object({ count: v.number() }))]),
  'valibot/unions': v.array(v.union([valibotLine, v.object({ count: v.number() })])),
  'valibot/tree': valibotTree,
  'valibot/fork': valibotFork,
  'valibot/worded': v.message(v.array(valibotLine), 'is wrong'),
  'valibot/refs': v.pipe(
    v.object({ ids: v.array(v.number()), refs: v.array(v.number()) }),
    v.rawCheck(({ dataset, addIssue }) => checkRefs(dataset.value, ({ message }) => addIssue({ message }))),
  ),
  'valibot/async': v.arrayAsync(
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text !== ''),
    ),
  ),
  'other/lines': {
    '~standard': {
      version: 1,
      vendor: 'other',
      validate(lines) {
        const issues = lines.flatMap((line, index) =>
          FIELDS.filter((name) => !line[name]).map((name) => ({
            message: `${name} is missing`,
            path: [index, name],
          })),
        );
        return issues.length > 0 ? { issues } : { value: lines };
      },
    },
  },
};

class Item {
  @IsString() @MaxLength(20) name?: string;
  @IsInt() @Min(0) count?: number;
  @IsOptional() @ValidateNested() @Field(() => [Item]) items?: Item[];
}

class Basket {
  @ValidateNested() @Field([Item]) items?: Item[];
}

class Line {
  @constraints.NotBlank() @constraints.Size({ max: 20 }) name?: string;
  @constraints.Min(0) count?: number;
}

class Order {
  @Valid() @Field([Line]) items?: Line[];
}

class Event {
  @Field(Date) at?: Date;
}

class Branch {
  count = 0;
  @Field(() => [Branch]) b?: Branch[];
  @Field(() => Branch) a?: Branch;
  @Field(Map, Number) scores?: Map<string, number>;
  @Field([Date]) dates?: Date[];
  @Field([String]) tags?: string[];
}

enum Size {
  S,
  M,
}

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
@JsonSubTypes([{ value: () => Cat, name: 'cat' }])
class Pet {}

class Cat extends Pet {
  @Field(String) name?: string;
}

@JsonTypeInfo({ use: 'DEDUCTION' })
@JsonSubTypes([() => Circle, () => Square])
class Shape {}

class Circle extends Shape {
  @Field(Number) r?: number;
}

class Square extends Shape {
  @Field(Number) side?: number;
}

@JsonCreator()
class Point {
  constructor(@JsonProperty('x') readonly x: number) {}
}

class Code {
  constructor(readonly text: string) {}
  @JsonCreator() static of(text: string) {
    return new Code(text);
  }
}

class PointsDeserializer extends ValueDeserializer<Point[]> {
  deserialize(parser) {
    return parser.readValueAs([Point]);
  }
}

class DatesDeserializer extends ValueDeserializer<Date[]> {
  deserialize(parser) {
    return parser.readValueAs([Date]);
  }
}

class TokenCounter extends ValueDeserializer<number> {
  deserialize(parser) {
    let count = 1;
    while (parser.nextToken()) count++;
    return count;
  }
}

class SumDeserializer extends ValueDeserializer<number> {
  deserialize(parser) {
    const node = parser.readValueAsTree();
    let sum = 0;
    for (let index = 0; index < node.size(); index++) sum += node.get(index).asInt(0);
    return sum;
  }
}

class Route {
  @JsonDeserialize({ using: PointsDeserializer }) points?: Point[];
  @JsonDeserialize({ using: DatesDeserializer }) dates?: Date[];
  @JsonDeserialize({ using: TokenCounter }) tokens?: number;
  @JsonDeserialize({ using: SumDeserializer }) sum?: number;
}

const TYPES = {
  pets: [Pet],
  shapes: [Shape],
  points: [Point],
  codes: [Code],
  routes: [Route],
  durations: [Temporal.Duration],
  zoned: [Temporal.ZonedDateTime],
  dates: [Date],
  instants: [Temporal.Instant],
  urls: [URL],
  bytes: [Buffer],
  bigints: [BigInt],
  integers: [Integer],
  booleans: [Boolean],
  sizes: [Size],
  events: [Event],
  strings: [String],
};

@RestController()
@RequestMapping('/hard')
class HardInputs {
  @PostMapping('/basket') basket(@Valid() @RequestBody() basket: Basket) {
    return basket.items.length;
  }
  @PostMapping('/order') order(@Valid() @RequestBody() order: Order) {
    return order.items.length;
  }
  @PostMapping('/scores') scores(@RequestBody() branch: Branch) {
    return branch.scores.size;
  }
  @PostMapping('/branch') branch(@ModelAttribute() branch: Branch) {
    return branch.count;
  }
  @PostMapping('/keep/form') keepForm(@RequestParam() name: string, session: HttpSession) {
    session.setAttribute('name', name);
    return name.length;
  }
  @PostMapping('/keep/list') keepElement(
    @RequestParam({ type: [String] }) names: string[],
    session: HttpSession,
  ) {
    return this.keepForm(names[0], session);
  }
  @PostMapping('/keep/body') keepBody(@RequestBody() item: Item, session: HttpSession) {
    return this.keepForm(item.name, session);
  }
}

const underSchemas = Object.entries(SCHEMAS).map(([path, schema]) => {
  @RestController()
  class UnderSchema {
    @PostMapping(`/hard/${path}`) check(@Valid(schema) @RequestBody() _data: object) {
      return 0;
    }
  }
  return UnderSchema;
});

const asTypes = Object.entries(TYPES).map(([path, type]) => {
  @RestController()
  class AsType {
    @PostMapping(`/hard/${path}`) read(@RequestBody({ type }) list: unknown[]) {
      return list.length;
    }
  }
  return AsType;
});

export const hardInputs = [HardInputs, ...underSchemas, ...asTypes];
