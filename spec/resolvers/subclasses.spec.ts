import { expect } from 'chai';
import {
  ApplicationContext,
  BasicErrorController,
  Bean,
  Component,
  Configuration,
  Controller,
  DefaultHandlerExceptionResolver,
  ErrorResponse,
  ExceptionHandler,
  ExceptionHandlerExceptionResolver,
  HandlerExceptionResolverComposite,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  ModelAndView,
  Order,
  ResponseStatusException,
  ResponseStatusExceptionResolver,
  RestControllerAdvice,
  SimpleMappingExceptionResolver,
  StringHttpMessageConverter,
  WebMvcConfigurationSupport,
} from 'dispatcher-servlet';
import { MockHttpServletRequest, MockHttpServletResponse } from 'dispatcher-servlet/testing';
import { connect } from 'node:net';
import { join } from 'node:path';
import { routes, throwing } from '../support/routes.js';
import { directoryWith, eventually, serve } from '../support/serve.js';

class SoldOut extends Error {}

@RestControllerAdvice()
class Advice {
  @ExceptionHandler() soldOut(_ex: SoldOut) {
    return { by: 'advice' };
  }
}

const failing = routes({
  '/sold-out': throwing(new SoldOut()),
  '/taken': throwing(new ResponseStatusException(HttpStatus.CONFLICT, 'taken')),
  '/bug': throwing(new Error('A bug')),
});

describe('A subclass of ExceptionHandlerExceptionResolver', () => {
  class Marking extends ExceptionHandlerExceptionResolver {
    handlers = 'a name of its own';
    initialized = 0;

    constructor() {
      super();
      this.setOrder(-1);
    }

    afterPropertiesSet() {
      this.initialized++;
      super.afterPropertiesSet();
    }

    protected getExceptionHandlerMethod(handlerMethod, exception, webRequest) {
      const method = super.getExceptionHandlerMethod(handlerMethod, exception, webRequest);
      webRequest.getResponse().setHeader('X-Chosen', String(method));
      return method;
    }
  }

  @Configuration()
  class AsBean {
    @Bean() marking() {
      return new Marking();
    }
  }

  @Configuration()
  class InitializedEarly {
    @Bean() marking(context: ApplicationContext) {
      const resolver = new Marking();
      resolver.setApplicationContext(context);
      resolver.afterPropertiesSet();
      return resolver;
    }
  }

  @Configuration()
  class InComposite {
    @Bean() composite() {
      const composite = new HandlerExceptionResolverComposite();
      composite.setExceptionResolvers([new Marking()]);
      composite.setOrder(-1);
      return composite;
    }
  }

  @Configuration()
  class Created extends WebMvcConfigurationSupport {
    protected createExceptionHandlerExceptionResolver() {
      return new Marking();
    }
  }

  for (const [how, component] of Object.entries({
    'a component': Marking,
    'a bean': AsBean,
    'a bean that initializes itself': InitializedEarly,
    "a composite's member": InComposite,
    "a configuration's own": Created,
    'a registration': { getExceptionHandlerExceptionResolver: () => new Marking() },
    "a configurer's entry": { extendHandlerExceptionResolvers: (list) => void list.unshift(new Marking()) },
  })) {
    it(`finds the advice as ${how}`, async () => {
      const { get } = await serve([...failing, Advice, component]);
      const { json, headers } = await get('/sold-out');
      expect([json.by, headers['x-chosen']]).to.eql(['advice', 'Advice.soldOut']);
    });
  }

  it('is initialized once, though it is both a bean and listed', async () => {
    const resolver = new Marking();
    await serve([resolver, { extendHandlerExceptionResolvers: (list) => void list.push(resolver) }]);
    expect(resolver.initialized).to.equal(1);
  });

  it('takes the changes that a configurer makes to its lists', async () => {
    class Shouting extends StringHttpMessageConverter {
      canWrite = () => true;
      write = (body, type, message) => super.write(JSON.stringify(body).toUpperCase(), type, message);
    }
    const marker = {
      supportsReturnType: (_type, value) => value === 'mark',
      handleReturnValue(_value, _type, container, webRequest) {
        container.setRequestHandled(true);
        webRequest.getResponse().setStatus(418);
      },
    };
    @RestControllerAdvice()
    class Conflicts {
      @ExceptionHandler() taken(_ex: ResponseStatusException) {
        return 'mark';
      }
    }
    const configurer = {
      extendHandlerExceptionResolvers([resolver]) {
        resolver.getMessageConverters().unshift(new Shouting());
        resolver.setReturnValueHandlers([marker, ...resolver.getReturnValueHandlers().getHandlers()]);
      },
    };
    const { get } = await serve([...failing, Advice, Conflicts, configurer]);
    expect((await get('/sold-out')).text).to.equal('{"BY":"ADVICE"}');
    expect((await get('/taken')).status).to.equal(418);
  });

  it('logs a bug that it answers with a problem, and keeps its view resolver from the error page', async () => {
    const views = {
      resolveErrorView: (_request, problem) => new ModelAndView(`redirect:/${problem.getTitle()[0]}`),
    };
    const resolver = new Marking();
    resolver.setMappedHandlerPredicate((handler) => handler?.constructor === failing[2]);
    resolver.setRenderUnhandledExceptionsAsProblemDetails(true);
    resolver.setErrorResponseViewResolver(views);
    const { get, html, errors } = await serve([...failing, resolver, views]);

    expect((await get('/bug')).json).to.include({ status: 500, title: 'Internal Server Error' });
    expect(errors().map(({ err }) => err.message)).to.eql(['A bug']);
    expect((await html('/bug')).headers.location).to.match(/\/I$/);
    expect((await html('/taken')).text).to.include('Conflict');
  });

  it('works by one direct call, with body advice from its setter', async () => {
    const resolver = new ExceptionHandlerExceptionResolver({ advice: [new Advice()] });
    resolver.setResponseBodyAdvice([{ supports: () => true, beforeBodyWrite: (body) => [body] }]);
    const response = new MockHttpServletResponse();
    await resolver.resolveException(new MockHttpServletRequest(), response, null, new SoldOut());
    expect(response.getContentAsJson()).to.eql([{ by: 'advice' }]);
  });
});

describe('A subclass of ResponseStatusExceptionResolver', () => {
  const withMessages = () => ({
    messages: join(
      directoryWith({ 'm.properties': 'taken=Taken', 'm_de.properties': 'taken=Vergeben' }),
      'm',
    ),
    error: { includeMessage: true },
  });

  it("translates into each request's locale, though it waits before it answers", async () => {
    @Order(-1)
    class Slow extends ResponseStatusExceptionResolver {
      protected async doResolveException(_request, response) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        return this.applyStatusAndReason(423, 'taken', response);
      }
    }
    const { get } = await serve([...failing, Slow], withMessages());
    const answers = await Promise.all(['de', 'en'].map((tag) => get('/bug', { 'accept-language': tag })));
    expect(answers.map(({ json }) => json.message)).to.eql(['Vergeben', 'Taken']);
  });

  it('keeps the message source that its constructor was given', async () => {
    const own = new ResponseStatusExceptionResolver({ getMessage: () => 'Its own' });
    own.setOrder(-1);
    const { get } = await serve([...failing, own], withMessages());
    expect((await get('/taken')).json.message).to.equal('Its own');
  });

  it('leaves the error to the next resolver when an override throws, and logs that', async () => {
    @Order(-1)
    class Broken extends ResponseStatusExceptionResolver {
      protected applyStatusAndReason(): never {
        throw new Error('Oops');
      }
    }
    const { get, errors } = await serve([...failing, Broken]);
    expect((await get('/taken')).status).to.equal(409);
    expect(
      errors()
        .map(({ message }) => message)
        .join(),
    ).to.match(/^Broken failed to handle .*Oops$/);
  });
});

describe('A subclass of DefaultHandlerExceptionResolver', () => {
  it('is told of an error that comes of the client leaving, and of no other', async () => {
    const told = [];
    let isWaiting = false;
    @Order(-1)
    class Listening extends DefaultHandlerExceptionResolver {
      protected handleDisconnectedClientException(_ex, request) {
        told.push(request.getRequestURI());
        return new ModelAndView();
      }
    }
    const waiting = routes({
      '/wait': (request) =>
        new Promise((_resolve, reject) => {
          const signal = request.getSignal();
          signal.addEventListener('abort', () => reject(signal.reason));
          isWaiting = true;
        }),
      '/reset': throwing(Object.assign(new Error('The database hung up'), { code: 'ECONNRESET' })),
    });
    const { get, port } = await serve([...waiting, Listening]);
    expect((await get('/reset')).status).to.equal(500);

    const socket = connect(port, '127.0.0.1', () => socket.write('GET /wait HTTP/1.1\r\nHost: x\r\n\r\n'));
    await eventually(() => isWaiting);
    socket.destroy();
    await eventually(() => told.length > 0);
    expect(told).to.eql(['/wait']);
  });
});

describe('A subclass of BasicErrorController', () => {
  it('may override getErrorAttributes with the response as its second argument', async () => {
    @Controller()
    class Errors extends BasicErrorController {
      protected async getErrorAttributes(request: HttpServletRequest, response: HttpServletResponse) {
        response.setHeader('X-Ticket', '7');
        return new Map([...(await super.getErrorAttributes(request, response)), ['ticket', 7]]);
      }

      protected getErrorAttributeOptions(request: HttpServletRequest) {
        return super.getErrorAttributeOptions(request).including('MESSAGE');
      }
    }
    const { json, headers } = await (await serve([...failing, Errors])).get('/bug');
    expect(json).to.include({ status: 500, message: 'A bug', ticket: 7 });
    expect(headers['x-ticket']).to.equal('7');
  });
});

describe('explainException', () => {
  const outcomeOf = async (component, error) => {
    const [{ outcome, reason }] = (await serve([component])).app.explain(error).resolvers;
    return `${outcome}: ${reason}`;
  };

  @Order(-1)
  class Own {
    resolveException() {}
    explainException({ error }) {
      return error instanceof ErrorResponse
        ? { outcome: 'resolves', reason: `it takes every ${error.getBody().getStatus()}` }
        : { outcome: 'passes', reason: 'it is no ErrorResponse' };
    }
  }

  @Component()
  @Order(-1)
  class Table extends SimpleMappingExceptionResolver {
    constructor() {
      super();
      this.setExceptionMappings({ SoldOut: 'sold-out' });
    }
  }

  it("gives app.explain the verdict of an application's own resolver", async () => {
    expect(await outcomeOf(Own, new ResponseStatusException(409))).to.equal('resolves: it takes every 409');
    expect(await outcomeOf(Own, new SoldOut())).to.equal('passes: it is no ErrorResponse');
  });

  it('holds for a subclass that only sets properties', async () => {
    expect(await outcomeOf(Table, new SoldOut())).to.equal('resolves: its table gives the view "sold-out"');
  });

  it('is not trusted for a subclass that decides otherwise, which is never called without a request', async () => {
    class ByPath extends Table {
      protected determineViewName(_ex, request) {
        return request.getRequestURI();
      }
    }
    expect(await outcomeOf(ByPath, new SoldOut())).to.match(/^asked/);
  });

  it('lets each resolver that passed say why on the development page', async () => {
    @RestControllerAdvice()
    class Declining {
      @ExceptionHandler() again(ex: SoldOut) {
        throw ex;
      }
    }
    class Silent {
      resolveException() {}
    }
    class Broken extends Own {
      explainException(): never {
        throw new Error('Oops');
      }
    }
    const { html } = await serve([...failing, Declining, Own, Silent, Broken], { development: true });
    expect((await html('/sold-out')).text).to.include('passed: Declining.again matches, but threw');
    expect((await html('/bug')).text)
      .to.include('passed: it is no ErrorResponse')
      .and.include('passed: no @ExceptionHandler method matches')
      .and.include('passed: nothing in the chain declares a status')
      .and.include('passed: it is neither one of the framework')
      .and.include('passed: it is your own, and can say why in explainException')
      .and.include('passed: its explainException threw Error: Oops');
  });
});
