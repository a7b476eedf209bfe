import {
  Configuration,
  Controller,
  ExceptionHandler,
  GetMapping,
  type HandlerInterceptor,
  HttpStatus,
  InterceptorRegistry,
  MethodArgumentNotValidException,
  Model,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
  Valid,
  WebApplication,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import { announce, host, port } from './announce.js';
import { findTea, listStock, query, TeaNotFound, teas } from './catalogue.js';
import { Basket, CheckedBasket, stateElementTypes } from './orders.js';
import { type Order, orderSchema, receiptFor, templates } from './shop.js';

@RestController()
class Api {
  @GetMapping('/teas/{id}')
  find(@PathVariable() id: number) {
    return findTea(id);
  }

  @PostMapping('/orders')
  @ResponseStatus(HttpStatus.CREATED)
  order(@Valid(orderSchema) @RequestBody() order: Order) {
    return receiptFor(order);
  }
}

@RestController()
@RequestMapping('/waiting')
class WaitingApi {
  @GetMapping('/teas/{id}')
  async find(@PathVariable() id: number) {
    await query();
    return findTea(id);
  }

  @GetMapping('/stock')
  async list(@RequestParam() offset: number, @RequestParam() limit: number) {
    await query();
    return listStock(offset, limit);
  }

  @PostMapping('/orders')
  @ResponseStatus(HttpStatus.CREATED)
  async order(@Valid(orderSchema) @RequestBody() order: Order) {
    await query();
    return receiptFor(order);
  }

  @PostMapping('/baskets')
  @ResponseStatus(HttpStatus.CREATED)
  async basket(@RequestBody() basket: Basket) {
    await query();
    return receiptFor(basket);
  }

  @PostMapping('/checked-baskets')
  @ResponseStatus(HttpStatus.CREATED)
  async checkedBasket(@Valid() @RequestBody() basket: CheckedBasket) {
    await query();
    return receiptFor(basket);
  }
}

@Controller()
class Pages {
  @GetMapping('/pages/teas')
  list(model: Model) {
    model.addAttribute('title', 'Teas').addAttribute('teas', teas);
    return 'teas';
  }

  @GetMapping('/pages/waiting')
  async waitingList(model: Model) {
    await query();
    return this.list(model);
  }
}

@RestControllerAdvice()
class Problems {
  @ExceptionHandler()
  @ResponseStatus(HttpStatus.NOT_FOUND)
  notFound(ex: TeaNotFound) {
    return { message: ex.message, id: ex.id };
  }

  @ExceptionHandler()
  @ResponseStatus(HttpStatus.BAD_REQUEST)
  invalid(ex: MethodArgumentNotValidException) {
    return {
      errors: ex
        .getFieldErrors()
        .map((error) => ({ field: error.getField(), message: error.getDefaultMessage() })),
    };
  }
}

class Stamp implements HandlerInterceptor {
  constructor(readonly header: string) {}

  preHandle(request, response) {
    response.setHeader(this.header, 'seen');
    return true;
  }
}

@Configuration()
class WebConfig implements WebMvcConfigurer {
  addInterceptors(registry: InterceptorRegistry) {
    for (const header of ['x-first', 'x-second', 'x-third']) {
      registry.addInterceptor(new Stamp(header)).addPathPatterns('/pages/**');
    }
  }
}

if (process.argv.includes('--erased')) stateElementTypes();

const app = await WebApplication.create({
  components: [Api, WaitingApi, Pages, Problems, WebConfig],
  views: templates,
  logger: false,
});
announce(await app.listen(port, host));
