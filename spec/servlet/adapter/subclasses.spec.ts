import { expect } from 'chai';
import {
  ConfigurableWebBindingInitializer,
  CookieValue,
  GetMapping,
  ModelAttribute,
  RequestHeader,
  RequestMappingHandlerAdapter,
  RequestParam,
  RestController,
  RestControllerAdvice,
  ServletInvocableHandlerMethod,
  StringTrimmerEditor,
} from 'dispatcher-servlet';
import { serve, startUpError } from '../../support/serve.js';

class Caller {
  name = '';
}
class Tenant {
  name = '';
}

const supplying = (type, name) => ({
  supportsParameter: (parameter) => parameter.getParameterType() === type,
  resolveArgument: () => ({ name }),
});
const using = (adapter) => ({ getRequestMappingHandlerAdapter: () => adapter });

@RestController()
class Echo {
  @GetMapping('/echo') echo(@RequestParam() text: string) {
    return [text];
  }
  @GetMapping('/who') who(caller: Caller, tenant: Tenant) {
    return [caller.name, tenant.name];
  }
}

describe('A subclass of RequestMappingHandlerAdapter', () => {
  it("keeps its own argument resolvers beside the configurers'", async () => {
    const adapter = new RequestMappingHandlerAdapter();
    adapter.setCustomArgumentResolvers([supplying(Caller, 'own')]);
    const configurer = { addArgumentResolvers: (list) => list.push(supplying(Tenant, 'configured')) };
    expect((await (await serve([Echo, configurer, using(adapter)])).get('/who')).json).to.eql([
      'own',
      'configured',
    ]);
  });

  it('puts a resolver before the built-in ones in afterPropertiesSet', async () => {
    class First extends RequestMappingHandlerAdapter {
      afterPropertiesSet() {
        super.afterPropertiesSet();
        this.setArgumentResolvers([supplying(String, 'first'), ...this.getArgumentResolvers()]);
      }
    }
    expect((await (await serve([Echo, using(new First())])).get('/echo?text=a')).json).to.eql([
      { name: 'first' },
    ]);
  });

  it('gets an invocable method for each request, whose invokeForRequest is called', async () => {
    class Counting extends ServletInvocableHandlerMethod {
      calls = 0;
      async invokeForRequest(webRequest, mavContainer, providedArgs) {
        return [await super.invokeForRequest(webRequest, mavContainer, providedArgs), ++this.calls];
      }
    }
    class Adapter extends RequestMappingHandlerAdapter {
      createInvocableHandlerMethod(handlerMethod) {
        return new Counting(handlerMethod);
      }
    }
    const { get } = await serve([Echo, using(new Adapter())]);
    await get('/echo?text=a');
    expect((await get('/echo?text=b')).json).to.eql([['b'], 1]);
  });

  it('sets up binders through its initializer or its factory', async () => {
    const trim = (binder) => (binder.registerCustomEditor(String, new StringTrimmerEditor(false)), binder);
    const initialized = new RequestMappingHandlerAdapter();
    initialized.setWebBindingInitializer(
      new (class extends ConfigurableWebBindingInitializer {
        initBinder = trim;
      })(),
    );
    class WithFactory extends RequestMappingHandlerAdapter {
      createDataBinderFactory(methods) {
        const factory = super.createDataBinderFactory(methods);
        return {
          createBinder: async (request, target, name) =>
            trim(await factory.createBinder(request, target, name)),
        };
      }
    }
    for (const adapter of [initialized, new WithFactory()])
      expect((await (await serve([Echo, using(adapter)])).get('/echo?text=+a+')).json).to.eql(['a']);
  });

  it('applies its own body advice before that of the application', async () => {
    @RestControllerAdvice()
    class Outer {
      @ModelAttribute('unused') unused() {
        return 1;
      }
      supports() {
        return true;
      }
      beforeBodyWrite(body) {
        return [...body, 'application'];
      }
    }
    const adapter = new RequestMappingHandlerAdapter();
    adapter.setResponseBodyAdvice([
      { supports: () => true, beforeBodyWrite: (body: string[]) => [...body, 'own'] },
    ]);
    expect((await (await serve([Echo, Outer, using(adapter)])).get('/echo?text=a')).json).to.eql([
      'a',
      'own',
      'application',
    ]);
  });
});

describe('A placeholder in an argument', () => {
  @RestController()
  class Pages {
    @GetMapping('/') list(
      @RequestParam({ defaultValue: '${page.size}' }) size: number,
      @RequestHeader('${tenant.header:X-Tenant}') tenant: string,
      @CookieValue({ defaultValue: '${theme:light}-mode' }) theme: string,
    ) {
      return [size, tenant, theme];
    }
  }

  it('is resolved in a default value and in a name, but not in what a client sends', async () => {
    const { get } = await serve([Pages], { properties: { 'page.size': 20 } });
    expect((await get('/', { 'X-Tenant': '${page.size}' })).json).to.eql([20, '${page.size}', 'light-mode']);
  });

  it('fails the start-up if it has no value', async () => {
    expect((await startUpError([Pages])).message).to.include('DS_MISSING_PROPERTY: Pages.list, parameter 0');
  });
});
