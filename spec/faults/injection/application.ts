import {
  Controller,
  ControllerAdvice,
  createParamDecorator,
  ExceptionHandler,
  FilterRegistrationBean,
  HttpServletRequest,
  HttpServletResponse,
  InitBinder,
  MediaType,
  Model,
  ModelAndView,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestDispatcher,
  RequestMapping,
  ResponseBody,
  ResponseEntity,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { Readable } from 'node:stream';

/** Only the answer of a request that has succeeded holds this. */
export const SUCCESS = 'all-went-well';
export const TEA = 'application/x-tea';

/**
 * An application that uses every extension point. Each calls `at(name)` and returns or awaits the result, which is
 * where a fault comes in. `trial()` is the current request's record, and says who is to answer an error.
 */
export function componentsWith(at, trial) {
  const then = (point, next) => {
    const waiting = at(point);
    return waiting ? waiting.then(next) : next();
  };
  const Custom = createParamDecorator(() => then('argument resolver', () => 'custom'));

  class Order {
    name = '';
  }

  @Controller()
  class Orders {
    @InitBinder() binder() {
      return at('binder');
    }

    @PostMapping('/body') @ResponseBody() body(
      @RequestBody() @Valid() order: Order,
      @Custom() custom: string,
      request: HttpServletRequest,
    ) {
      return this.#handle(request, () => ({ result: SUCCESS }));
    }

    @PostMapping('/page') page(
      @ModelAttribute('order') @Valid() order: Order,
      @Custom() custom: string,
      request: HttpServletRequest,
    ) {
      return this.#handle(request, () => 'forward:/shown');
    }

    @PostMapping('/shown') shown() {
      return then('forwarded handler', () => 'page');
    }

    @PostMapping('/stream') @ResponseBody() stream(request: HttpServletRequest) {
      async function* parts() {
        await at('stream start');
        yield Buffer.from('first ');
        await new Promise(setImmediate);
        await at('stream middle');
        yield Buffer.from(SUCCESS);
      }
      return this.#handle(request, () => (trial().source = Readable.from(parts())));
    }

    #handle(request, result) {
      request.getSession().setAttribute('visited', true);
      return then('handler', result);
    }
  }

  @ControllerAdvice()
  class Advice {
    @ModelAttribute() shared(model: Model) {
      return then('model method', () => void model.addAttribute('shop', 'tea'));
    }

    @ExceptionHandler({ when: () => trial().answeredBy === 'advice' }) any() {
      return then('exception handler', () => ResponseEntity.status(500).body({ by: 'advice' }));
    }

    supports() {
      return true;
    }

    afterBodyRead(body) {
      return then('request body advice', () => body);
    }

    beforeBodyWrite(body) {
      return then('response body advice', () => body);
    }
  }

  @RestController()
  class ErrorPage {
    @RequestMapping('/error') error(request: HttpServletRequest, response: HttpServletResponse) {
      response.setStatus(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE));
      return then('error controller', () => ({ by: 'error page' }));
    }
  }

  const resolver = {
    resolveException: () =>
      then('resolver', () => {
        if (trial().answeredBy !== 'resolver') return null;
        const mv = new ModelAndView('sorry');
        mv.setStatus(500);
        return mv;
      }),
  };

  const viewResolver = {
    getOrder: () => 0,
    resolveViewName(name) {
      if (name !== 'page' && name !== 'sorry') return null;
      const render = (model, request, response) => {
        response.getWriter().write(name === 'page' ? SUCCESS : 'sorry');
        return at(name === 'page' ? 'view' : 'error view');
      };
      return then('view resolver', () => ({ getContentType: () => 'text/html', render }));
    },
  };

  const converter = {
    canRead: (type, mediaType) => !mediaType || String(mediaType) === TEA,
    canWrite: () => true,
    getSupportedMediaTypes: () => [MediaType.valueOf(TEA)],
    read: () => then('converter read', () => new Order()),
    write(value, contentType, output) {
      output.getBody().write(JSON.stringify(value));
      return at('converter write');
    },
  };

  const interceptor = (name) => ({
    preHandle: () => then(`${name} preHandle`, () => (trial().passed.push(name), true)),
    postHandle: () => at(`${name} postHandle`),
    afterCompletion: () => (trial().completed.push(name), at(`${name} afterCompletion`)),
  });

  const filter = new FilterRegistrationBean({
    doFilter: (request, response, chain) =>
      then('filter before', () => chain.doFilter(request, response).then(() => at('filter after'))),
  });
  filter.setDispatcherTypes('REQUEST', 'FORWARD', 'ERROR');

  const mapping = { getOrder: () => -1, getHandler: () => then('mapping', () => null) };
  const configurer = {
    extendMessageConverters: (converters) => void converters.unshift(converter),
    getValidator: () => ({ supports: () => true, validate: () => at('validator') }),
    addInterceptors(registry) {
      registry.addInterceptor(interceptor('outer'));
      registry.addInterceptor(interceptor('inner'));
    },
  };
  return [Orders, Advice, ErrorPage, resolver, viewResolver, filter, mapping, configurer];
}

/** A store in which every id has a session, once a first one has been saved to copy from. */
export function storeWith(at) {
  let saved = null;
  const call = (point, done, work) => {
    const waiting = at(point);
    if (waiting) waiting.then(() => done(null, work()), done);
    else done(null, work());
  };
  return {
    get: (id, done) => call('store get', done, () => JSON.parse(saved)),
    set: (id, record, done) =>
      call('store set', done, () => void (saved ??= JSON.stringify(record).replace('visited', 'earlier'))),
    touch: (id, record, done) => call('store touch', done, () => {}),
    destroy: (id, done) => done(),
  };
}
