import {
  GetMapping,
  HttpStatus,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  ResponseStatus,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { Catalogue, type Tea } from '../domain/Catalogue.js';
import { type Order, OrderForm, orderRules, Orders } from '../domain/Orders.js';

@RestController()
@RequestMapping('/api/teas')
export class TeaApi {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly orders: Orders,
  ) {}

  @GetMapping()
  list(): readonly Tea[] {
    return this.catalogue.all();
  }

  @GetMapping('/{id}')
  find(@PathVariable() id: number): Tea {
    return this.catalogue.find(id);
  }

  @PostMapping('/{id}/orders')
  @ResponseStatus(HttpStatus.CREATED)
  order(@PathVariable() id: number, @Valid(orderRules) @RequestBody() order: OrderForm): Order {
    return this.orders.place(id, order);
  }
}
