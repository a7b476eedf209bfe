import {
  Bean,
  Configuration,
  ExceptionHandler,
  GetMapping,
  type HandlerExceptionResolver,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  ModelAndView,
  RequestParam,
  ResponseStatus,
  RestController,
  SimpleMappingExceptionResolver,
  SimpleUrlHandlerMapping,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';

class StockFault extends Error {}

class ShelfEmpty extends StockFault {}

class Recalled extends StockFault {}

class CardDeclined extends Error {}

class Local extends Error {}

class Stray extends Error {}

@ResponseStatus(HttpStatus.GONE)
class Gone extends Error {}

@RestController()
class Thrower {
  @GetMapping('/stock') stock() {
    throw new StockFault();
  }
  @GetMapping('/shelf') shelf() {
    throw new ShelfEmpty();
  }
  @GetMapping('/recalled') recalled() {
    throw new Recalled();
  }
  @GetMapping('/card') card() {
    throw new CardDeclined();
  }
  @GetMapping('/local') local() {
    throw new Local();
  }
  @GetMapping('/stray') stray() {
    throw new Stray();
  }
  @GetMapping('/gone') gone() {
    throw new Gone();
  }
  @GetMapping('/param') param(@RequestParam('q') _q: string) {}
  @ExceptionHandler(Local) handle() {
    return "the controller's handler";
  }
}

/** Notes that it was asked, and does what the parameter of its name tells it to. */
class Scripted implements HandlerExceptionResolver {
  constructor(
    readonly name: string,
    readonly order: number,
  ) {}

  getOrder() {
    return this.order;
  }

  resolveException(request: HttpServletRequest, response: HttpServletResponse, handler: unknown, ex: Error) {
    response.addHeader('X-Asked', handler == null ? `${this.name} without a handler` : this.name);
    switch (request.getParameter(this.name)) {
      case 'view':
        return new ModelAndView(this.name, { ex }, HttpStatus.BAD_GATEWAY);
      case 'model':
        return new ModelAndView().addObject('by', this.name);
      case 'empty':
        return new ModelAndView();
      case 'throw':
        throw new Gone();
      default:
        return null;
    }
  }
}

@Configuration()
class AsComponents {
  @Bean() late() {
    return new Scripted('late', 1);
  }
  @Bean() early() {
    return new Scripted('early', -1);
  }
}

@Configuration()
class Extended implements WebMvcConfigurer {
  extendHandlerExceptionResolvers(resolvers: HandlerExceptionResolver[]) {
    resolvers.splice(1, 0, new Scripted('second', 0));
    resolvers.push(new Scripted('last', 0));
  }
}

@Configuration()
class Replaced implements WebMvcConfigurer {
  configureHandlerExceptionResolvers(resolvers: HandlerExceptionResolver[]) {
    resolvers.push(new Scripted('only', 0));
  }
}

@Configuration()
class SimpleMapping {
  @Bean()
  resolver() {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setExceptionMappings({
      StockFault: 'stock',
      Declined: 'payment',
      CardDeclined: 'card',
      Gone: 'unseen',
    });
    resolver.setExcludedExceptions(Recalled);
    resolver.addStatusCode('card', 402);
    return resolver;
  }
}

@Configuration()
class DefaultView {
  @Bean()
  resolver() {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setOrder(-1);
    resolver.setDefaultErrorView('sorry');
    resolver.setDefaultStatusCode(503);
    resolver.setExceptionAttribute('problem');
    resolver.setExcludedExceptions(StockFault);
    resolver.setPreventResponseCaching(true);
    return resolver;
  }
}

class FailingHandler {
  handleRequest() {
    throw new Stray();
  }
}

@Configuration()
class MappedHandlers {
  @Bean() mapping() {
    return new SimpleUrlHandlerMapping({ '/plain': new FailingHandler() }, 1);
  }

  @Bean()
  resolver() {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setOrder(-1);
    resolver.setDefaultErrorView('sorry');
    resolver.setMappedHandlerClasses(FailingHandler);
    return resolver;
  }
}

export const components = [Thrower];
export const profiles = {
  components: [AsComponents],
  extended: [Extended],
  replaced: [Replaced],
  simpleMapping: [SimpleMapping],
  defaultView: [DefaultView],
  mappedHandlers: [MappedHandlers],
};
