import { expect } from 'chai';
import {
  BindingResult,
  GetMapping,
  type Integer,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
} from 'dispatcher-servlet';
import { AssertTrue, Each, Min, NotBlank, NotNull, Size, Valid } from 'dispatcher-servlet/validation';
import { serve, startUpError } from '../../../support/serve.js';

class Line {
  constructor(
    @NotBlank() readonly sku: string,
    @Min(1) readonly count: Integer,
  ) {}
  @AssertTrue() isUpperCase(): boolean {
    return this.sku === this.sku.toUpperCase();
  }
}

class Order {
  @NotNull() @Size({ max: 3 }) private note: string | null = 'a';
  @Valid() lines: Line[] = [];
  @Valid() byName: Record<string, Line> = {};
  @Each(Min(1)) sizes = new Set<Integer>();
  getNote(): string | null {
    return this.note;
  }
  setNote(note: string | null): void {
    this.note = note;
  }
}

@RestController()
class Orders {
  @PostMapping('/order') order(@Valid() @RequestBody() order: Order) {
    return 'ok';
  }
  @PostMapping('/lines') lines(@Valid() @RequestBody() lines: Line[]) {
    return 'ok';
  }
  @PostMapping('/map') map(@Valid() @RequestBody() lines: Map<string, Line>) {
    return 'ok';
  }
  @PostMapping('/line/{id}') beside(@PathVariable() @Min(1) id: Integer, @Valid() @RequestBody() line: Line) {
    return 'ok';
  }
  @GetMapping('/form') form(@Valid() line: Line) {
    return 'ok';
  }
  @GetMapping('/form/{id}') taken(
    @PathVariable() @Min(1) id: Integer,
    @Valid() line: Line,
    result: BindingResult,
  ) {
    return result.getFieldErrors().map((each) => `${each.field} ${each.code}`);
  }
  @GetMapping('/find') find(@RequestParam() @Size({ min: 2 }) q?: string) {
    return 'ok';
  }
}

describe('Constraints on declared types', () => {
  const start = () => serve([Orders], { error: { includeException: true, includeBindingErrors: 'always' } });
  const summary = ({ json }) => [
    json.exception,
    ...(json.errors ?? []).map((each) => `${each.field} ${each.code}`),
  ];

  it('reach accessors, parameter properties, and the elements of each container', async () => {
    const { post } = await start();
    const json = {
      note: 'long',
      lines: [{ sku: 'a', count: 1 }],
      byName: { x: { sku: 'A', count: 0 } },
      sizes: [0],
    };
    expect(summary(await post('/order', { json }))).to.have.members([
      'MethodArgumentNotValidException',
      'note Size',
      'sizes[] Min',
      'lines[0].upperCase AssertTrue',
      'byName[x].count Min',
    ]);
    expect(summary(await post('/map', { json: json.byName }))).to.eql([
      'HandlerMethodValidationException',
      'count Min',
    ]);
  });

  it('report a required member that is absent or null, though a getter trips over it', async () => {
    const { post, get } = await start();
    for (const line of [{ count: 1 }, { sku: null, count: 1 }]) {
      expect(summary(await post('/order', { json: { lines: [line] } }))).to.eql([
        'MethodArgumentNotValidException',
        'lines[0].sku NotBlank',
      ]);
      expect(summary(await post('/lines', { json: [line] }))).to.eql([
        'HandlerMethodValidationException',
        'sku NotBlank',
      ]);
      expect(summary(await post('/line/1', { json: line }))).to.eql([
        'HandlerMethodValidationException',
        'sku NotBlank',
      ]);
    }
    expect(summary(await get('/form?count=1'))).to.eql(['MethodArgumentNotValidException', 'sku NotBlank']);
  });

  it('leave a required member that none of them refuses required', async () => {
    const { post, get } = await start();
    expect(summary(await post('/line/1', { json: { sku: 'A' } }))).to.eql([
      'HttpMessageNotReadableException',
    ]);
    expect(summary(await post('/lines', { json: [{ sku: 'A' }] }))).to.eql([
      'HttpMessageNotReadableException',
    ]);
    expect(summary(await post('/line/1', { json: {} }))).to.eql([
      'HandlerMethodValidationException',
      'sku NotBlank',
      'count required',
    ]);
    expect((await get('/form/1')).json).to.eql(['sku NotBlank', 'count required']);
    expect((await get('/form/1?sku=&count=x')).json).to.have.members(['sku NotBlank', 'count typeMismatch']);
  });

  it('let an optional parameter be absent', async () => {
    const { get } = await start();
    expect([(await get('/find')).status, (await get('/find?q=a')).status]).to.eql([200, 400]);
  });

  it('fail the start-up where they do not fit the type', async () => {
    class Wrong {
      @NotBlank() count: Integer | null = null;
    }
    @RestController()
    class Wrongs {
      @PostMapping('/') add(@Valid() @RequestBody() wrongs: Wrong[]) {}
    }
    expect((await startUpError([Wrongs])).message).to.include(
      'DS_INVALID_CONSTRAINT: Wrong.count: @NotBlank does not apply to Integer',
    );
  });
});
