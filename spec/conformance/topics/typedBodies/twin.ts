import {
  Field,
  HttpEntity,
  Integer,
  PostMapping,
  RequestBody,
  RequestEntity,
  RequestMapping,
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

class Address {
  @Field(String) city = null;
}

class Order {
  @Field(BigInt) id = null;
  @Field(String) note = null;
  @Field(Integer) count = null;
  @Field(Number) price = null;
  @Field(Boolean) paid = null;
  gift = false;
  @Field(Date) at = null;
  @Field(Size) size = null;
  @Field(Address) address = null;
  @Field([Line]) lines = null;
  @Field(Set, String) tags = null;
  @Field(Map, Integer) stock = null;
  @Field(Buffer) seal = null;
}

class RushOrder extends Address {
  hours = 24;
}

const allValues = (form: URLSearchParams) =>
  new Map(Array.from(form.keys(), (name) => [name, form.getAll(name)]));

@RestController()
class Orders {
  @PostMapping('/order') order(@RequestBody() order: Order) {
    return order;
  }
  @PostMapping('/lines') lines(@RequestBody({ type: [Line] }) lines: Line[]) {
    return lines;
  }
  @PostMapping('/rush') rush(@RequestBody() order: RushOrder) {
    return order;
  }
  @PostMapping('/count') count(@RequestBody({ type: Integer }) count: number) {
    return [count];
  }
  @PostMapping('/size') size(@RequestBody({ type: Size }) size: Size) {
    return [size];
  }
  @PostMapping('/date') date(@RequestBody() date: Date) {
    return [date.getTime()];
  }
  @PostMapping('/id') id(@RequestBody() order: Order) {
    return String(order.id);
  }

  @PostMapping('/form') form(@RequestBody() form: URLSearchParams) {
    return form;
  }
  @PostMapping('/form-and-param') both(@RequestBody() form: URLSearchParams, @RequestParam() a: string) {
    return [allValues(form), a];
  }

  @RequestMapping('/entity') entity(@RequestBody({ type: Line }) entity: HttpEntity<Line>) {
    return [entity.hasBody(), entity.getBody(), entity.getHeaders().getFirst('x-note')];
  }
  @RequestMapping('/request') request(@RequestBody({ type: String }) entity: RequestEntity<string>) {
    return [entity.getMethod(), entity.getUrl(), entity.getBody()];
  }
  @PostMapping('/mirror') mirror(@RequestBody({ type: [Line] }) entity: HttpEntity<Line[]>) {
    return new HttpEntity(entity.getBody(), { 'X-Lines': String(entity.getBody().length) });
  }

  @RequestMapping('/any-method') any(@RequestBody() line: Line) {
    return line;
  }
}

export const components = [Orders];
