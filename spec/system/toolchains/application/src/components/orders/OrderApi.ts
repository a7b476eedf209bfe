import { GetMapping, HttpServletRequest, Integer, ParamTypes, PathVariable } from 'dispatcher-servlet';
import { PostMapping, RequestBody, RequestMapping, RequestParam } from 'dispatcher-servlet';
import { ResponseEntity, RestController } from 'dispatcher-servlet';
import { OrderForm } from '../../OrderForm.js';
import { type Remark, Size } from '../../types.js';
import { OrderService } from './OrderService.js';

@RestController()
@RequestMapping('/api')
@ParamTypes(OrderService)
export class OrderApi {
  constructor(private readonly orders: OrderService) {}

  @GetMapping('/orders/{id}')
  @ParamTypes(Number)
  async find(@PathVariable() id: number) {
    return await this.orders.find(id);
  }

  @GetMapping('/orders')
  @ParamTypes(HttpServletRequest, undefined, undefined, undefined, Boolean, Integer)
  search(
    request: HttpServletRequest,
    @RequestParam({ type: Size }) size: Size,
    @RequestParam({ type: [Number] }) ids: readonly number[],
    @RequestParam({ type: Number, required: false }) limit: number | undefined,
    open?: boolean,
    @RequestParam() page: Integer = 1,
  ) {
    return { path: request.getRequestURI(), size, ids, limit, open, page };
  }

  @PostMapping('/orders')
  @ParamTypes(OrderForm)
  add(@RequestBody() order: OrderForm) {
    return ResponseEntity.status(201).body({ order, summary: order.summary });
  }

  @PostMapping('/remarks')
  @ParamTypes(Object)
  remark(@RequestBody() remark: Remark) {
    return remark;
  }
}
