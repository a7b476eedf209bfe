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
  ResponseStatus,
  RestController,
  RestControllerAdvice,
  Valid,
  WebApplication,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import { announce, host, port } from './announce.js';
import { findTea, TeaNotFound, teas } from './catalogue.js';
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

@Controller()
class Pages {
  @GetMapping('/pages/teas')
  list(model: Model) {
    model.addAttribute('title', 'Teas').addAttribute('teas', teas);
    return 'teas';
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

const app = await WebApplication.create({
  components: [Api, Pages, Problems, WebConfig],
  views: templates,
  logger: false,
});
announce(await app.listen(port, host));
