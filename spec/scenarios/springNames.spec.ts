import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as surface from 'dispatcher-servlet';
import { ExceptionHandler, GetMapping, HttpServletResponse, HttpStatus } from 'dispatcher-servlet';
import { HttpStatusCode, ProblemDetail, RestController } from 'dispatcher-servlet';
import { HttpMessageNotReadableException, HttpServletRequest, NativeWebRequest } from 'dispatcher-servlet';
import { Principal } from 'dispatcher-servlet';
import { serve } from '../support/serve.js';

const namesIn = (text) => text.trim().split(/\s+/);

const EXPORTED_CLASSES = namesIn(`
  AbstractHandlerExceptionResolver AbstractHandlerMethodAdapter AbstractHandlerMethodExceptionResolver
  AnnotationAwareOrderComparator BindException BindingResult ControllerAdviceBean CustomDateEditor DateFormatter
  DefaultHandlerExceptionResolver DispatcherServlet ErrorResponse ExceptionDepthComparator
  ExceptionHandlerExceptionResolver HandlerExecutionChain HandlerInterceptorAdapter HandlerMethod
  InternalResourceViewResolver MappedInterceptor MappingJackson2JsonView ModelAndView ModelAndViewContainer ModelMap
  NestedServletException ProblemDetail PropertyEditorSupport RedirectAttributes RequestContextUtils
  RequestMappingHandlerAdapter RequestPartMethodArgumentResolver ResponseEntityExceptionHandler
  ResponseStatusExceptionResolver ServletWebRequest SimpleMappingExceptionResolver StringTrimmerEditor
  WebAsyncManager WebContentGenerator WebDataBinder WebMvcConfigurationSupport WebMvcConfigurerAdapter
`);

const EXPORTED_INTERFACES = namesIn(`
  ErrorController HandlerAdapter HandlerExceptionResolver HandlerInterceptor HandlerMethodArgumentResolver
  HandlerMethodReturnValueHandler HttpMessageConverter LocaleResolver MessageCodesResolver RequestBodyAdvice
  RequestToViewNameTranslator ResponseBodyAdvice WebDataBinderFactory WebMvcConfigurer
`);

/** Only the framework makes these, from collaborators that are not public. A reader finds them by file name. */
const INNER_CLASSES = namesIn(`
  ExceptionHandlerMethodResolver HttpEntityMethodProcessor InitBinderDataBinderFactory InvocableHandlerMethod
  ModelFactory ParameterNameDiscoverer RequestResponseBodyMethodProcessor ServletInvocableHandlerMethod
  SessionAttributesHandler
`);

const dist = new URL('../../../dist/', import.meta.url);
const read = (path) => readFileSync(new URL(path, dist), 'utf8');

describe("Spring's names", () => {
  it('are exported for the classes that an application uses or extends', () => {
    expect(surface).to.include.keys(EXPORTED_CLASSES);
  });

  it('are exported for the interfaces that an application implements', () => {
    const exported = read('index.d.ts')
      .replace(/'.*'|\/\/.*/g, '')
      .match(/\w+/g);
    expect(exported).to.include.members(EXPORTED_INTERFACES);
  });

  for (const name of INNER_CLASSES) {
    it(`include ${name}, in a file of that name and in use`, async () => {
      const modules = readdirSync(dist, { recursive: true }).filter((path) => path.endsWith('.js'));
      const path = modules.find((each) => each.split(/[\\/]/).at(-1) === `${name}.js`);
      expect((await import(new URL(path, dist)))[name].name).to.equal(name);
      expect(modules.some((each) => new RegExp(`(new|extends) ${name}\\b`).test(read(each)))).to.equal(true);
    });
  }

  it('include HttpStatusCode.valueOf and the SC_ constants', async () => {
    @RestController()
    class Records {
      @GetMapping('/private') refuse(response: HttpServletResponse) {
        response.sendError(HttpServletResponse.SC_UNAUTHORIZED);
      }
      @GetMapping('/missing') fail() {
        throw new RangeError('No record');
      }
      @ExceptionHandler() missing(ex: RangeError) {
        return ProblemDetail.forStatusAndDetail(HttpStatusCode.valueOf(404), ex.message);
      }
    }
    const client = await serve([Records]);

    expect((await client.get('/private')).status).to.equal(401);
    expect((await client.get('/missing')).status).to.equal(404);
    expect(HttpStatusCode.valueOf(404)).to.equal(HttpStatus.NOT_FOUND);
  });

  it("include NativeWebRequest's views of the request", async () => {
    class SignIn {
      doFilter(request, response, chain) {
        request.setUserPrincipal(new Principal('ada', ['admin']));
        return chain.doFilter(request, response);
      }
    }
    @RestController()
    class Who {
      @GetMapping('/') show(request: NativeWebRequest) {
        request.getNativeResponse(HttpServletResponse).setStatus(202);
        return {
          method: request.getNativeRequest(HttpServletRequest).getMethod(),
          parameters: request.getParameterNames(),
          hasHost: request.getHeaderNames().includes('host'),
          user: request.getRemoteUser(),
          roles: ['admin', 'guest'].filter((role) => request.isUserInRole(role)),
          secure: request.isSecure(),
        };
      }
    }
    const answer = await (await serve([SignIn, Who])).get('/?a=1&b=2');

    expect(answer.status).to.equal(202);
    expect(answer.json).to.deep.equal({
      method: 'GET',
      parameters: ['a', 'b'],
      hasHost: true,
      user: 'ada',
      roles: ['admin'],
      secure: false,
    });
  });

  it("include getMostSpecificCause on the framework's exceptions", () => {
    const root = new SyntaxError('root');
    const wrapped = new HttpMessageNotReadableException('outer', {
      cause: new Error('inner', { cause: root }),
    });
    const alone = new HttpMessageNotReadableException('alone');

    expect(wrapped.getMostSpecificCause()).to.equal(root);
    expect(alone.getMostSpecificCause()).to.equal(alone);
  });
});
