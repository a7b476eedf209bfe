import {
  Field,
  GetMapping,
  HttpStatus,
  Integer,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestParam,
  RestController,
} from 'dispatcher-servlet';

enum Size {
  SMALL = 'SMALL',
  LARGE = 'LARGE',
}

class Line {
  name = '';
  count = 1;
}

class Order {
  @Field(BigInt) id = null;
  @Field(String) note = null;
  @Field(Number) price = null;
  @Field(Boolean) paid = null;
  @Field(Date) at = null;
  @Field(Size) size = null;
  @Field(Line) first = null;
  @Field([Line]) lines = null;
  @Field([String]) tags = null;
  @Field(Map, Integer) stock = null;
  @Field(Buffer) seal = null;
}

class Dated {
  @Field(Date) at = null;
}

class Holder {
  constructor(readonly value: unknown) {}
}

@RestController()
class Documents {
  @PostMapping('/order') order(@RequestBody() order: Order) {
    return order;
  }
  @PostMapping('/line') readLine(@RequestBody() line: Line) {
    return line;
  }
  @PostMapping('/dated') dated(@RequestBody() dated: Dated) {
    return dated;
  }
  @PostMapping('/lines') lines(@RequestBody({ type: [Line] }) lines: Line[]) {
    return lines;
  }
  @PostMapping('/any') any(@RequestBody() body: unknown) {
    return [body];
  }
  @PostMapping('/map') readMap(@RequestBody() body: Map<string, unknown>) {
    return body;
  }
  @PostMapping('/count') count(@RequestBody({ type: Integer }) count: number) {
    return [count];
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return [text];
  }

  @GetMapping('/line') line() {
    return new Line();
  }
  @GetMapping('/list') list() {
    return [1, 'a', null, new Line(), [2, 3]];
  }
  @GetMapping('/empty-list') emptyList() {
    return [];
  }
  @GetMapping('/set') set() {
    return new Set(['a']);
  }
  @GetMapping('/map') map() {
    return { z: 1, list: [1, new Line()], none: null, empty: [], deep: new Map([['a', {}]]) };
  }
  @GetMapping('/number') number() {
    return 7;
  }
  @GetMapping('/boolean') boolean() {
    return true;
  }
  @GetMapping('/string') string() {
    return '<a/>';
  }
  @GetMapping('/escape') escape(@RequestParam() text: string) {
    return new Holder(text);
  }
  @GetMapping('/fail') fail() {
    throw new Error();
  }

  @GetMapping('/problem') problem() {
    const problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, 'A < B');
    problem.setType('urn:clash');
    problem.setInstance('/orders/7');
    problem.setProperties({ limit: 5, lines: [new Line(), 'b'], more: { a: 1 } });
    return problem;
  }
}

export const components = [Documents];
