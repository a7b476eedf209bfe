import {
  AbstractRequestCondition,
  AnnotationUtils,
  Autowired,
  BindingResult,
  Component,
  Configuration,
  createAnnotation,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  type HandlerExceptionResolver,
  HttpServletRequest,
  Model,
  ModelAttribute,
  OncePerRequestFilter,
  PathVariable,
  PostMapping,
  Qualifier,
  RequestMapping,
  RequestMappingHandlerAdapter,
  RequestMappingHandlerMapping,
  RequestMappingInfo,
  RequestMethod,
  RequestParam,
  ResponseBody,
  ResponseEntity,
  RestController,
  RestControllerAdvice,
  ServletInvocableHandlerMethod,
  type WebMvcConfigurer,
  type WebMvcRegistrations,
} from 'dispatcher-servlet';
import { postConstruct } from 'inversify';

const ApiVersion = createAnnotation('ApiVersion', (value: number) => ({ value }));
const Shouted = createAnnotation('Shouted');

class Refused extends Error {}

class VersionCondition extends AbstractRequestCondition<VersionCondition> {
  constructor(readonly version: number) {
    super();
  }

  combine(other: VersionCondition) {
    return other;
  }
  getMatchingCondition(request: HttpServletRequest) {
    const asked = request.getHeader('X-Version');
    return asked !== null && Number(asked) >= this.version ? this : null;
  }
  compareTo(other: VersionCondition) {
    return other.version - this.version;
  }
  protected getContent() {
    return [this.version];
  }
  protected getToStringInfix() {
    return ' && ';
  }
}

class VersionMapping extends RequestMappingHandlerMapping {
  readonly internal = '/internal';

  protected getCustomTypeCondition(type) {
    return this.conditionOf(AnnotationUtils.findAnnotation(type, ApiVersion));
  }
  protected getCustomMethodCondition(method) {
    return this.conditionOf(AnnotationUtils.findAnnotation(method, ApiVersion));
  }
  private conditionOf(version) {
    return version ? new VersionCondition(version.value) : null;
  }

  protected getMappingForMethod(method, type) {
    if (method.getName() !== 'byConvention') return super.getMappingForMethod(method, type);
    return RequestMappingInfo.paths(this.internal)
      .options(this.getBuilderConfiguration())
      .build()
      .combine(
        RequestMappingInfo.paths(method.getName())
          .methods(RequestMethod.GET)
          .options(this.getBuilderConfiguration())
          .build(),
      );
  }

  protected lookupHandlerMethod(lookupPath, request) {
    request.setAttribute('calls', [`lookup ${lookupPath}`]);
    return super.lookupHandlerMethod(lookupPath, request);
  }

  protected handleMatch(info, lookupPath, request) {
    callsOf(request).push(`match ${info}`);
    super.handleMatch(info, lookupPath, request);
  }

  protected handleNoMatch(infos, lookupPath, request) {
    if (lookupPath === '/gone') throw new Refused();
    return super.handleNoMatch(infos, lookupPath, request);
  }
}

const callsOf = (request: HttpServletRequest) => request.getAttribute<string[]>('calls');

class ShoutingMethod extends ServletInvocableHandlerMethod {
  protected doInvoke(...args: unknown[]) {
    const result = super.doInvoke(...args);
    return this.hasMethodAnnotation(Shouted) ? String(result).toUpperCase() : result;
  }
}

class ShoutingAdapter extends RequestMappingHandlerAdapter {
  protected createInvocableHandlerMethod(handlerMethod) {
    return new ShoutingMethod(handlerMethod);
  }

  protected invokeHandlerMethod(request, response, handlerMethod) {
    callsOf(request).push(`invoke ${handlerMethod.getMethod().getName()}`);
    return super.invokeHandlerMethod(request, response, handlerMethod);
  }
}

@Configuration()
class Setup implements WebMvcRegistrations, WebMvcConfigurer {
  getRequestMappingHandlerMapping() {
    return new VersionMapping();
  }
  getRequestMappingHandlerAdapter() {
    return new ShoutingAdapter();
  }

  addCorsMappings(registry) {
    registry.addMapping('/teas/**');
  }
  addInterceptors(registry) {
    registry.addInterceptor({
      preHandle(_request, response) {
        response.setHeader('X-Intercepted', 'yes');
        return true;
      },
    });
  }
}

@Component()
class Gate extends OncePerRequestFilter {
  constructor(@Qualifier('handlerExceptionResolver') readonly resolver: HandlerExceptionResolver) {
    super();
  }

  protected async doFilterInternal(request, response, chain) {
    if (request.getParameter('refuse') === null) await chain.doFilter(request, response);
    else await this.resolver.resolveException(request, response, null, new Refused());
  }
}

@RestControllerAdvice()
class Advice {
  @ModelAttribute('shop') shop() {
    return 'teas';
  }
  @ExceptionHandler() refused(_ex: Refused) {
    return ResponseEntity.status(403).body({ refused: true });
  }
}

@RestController()
@RequestMapping('/teas')
@ApiVersion(1)
class Teas {
  @GetMapping('/{id}') first(@PathVariable() id: string) {
    return `first ${id}`;
  }
  @GetMapping('/{id}') @ApiVersion(3) third(@PathVariable() id: string) {
    return `third ${id}`;
  }
  @GetMapping('/new') @ApiVersion(2) second() {
    return 'second';
  }
}

@RestController()
@ApiVersion(9)
class Plain {
  @GetMapping('/greeting') any() {
    return 'any';
  }
  @GetMapping('/greeting') @ApiVersion(2) versioned() {
    return 'versioned';
  }
  @GetMapping('/loud') @Shouted() loud(
    @ModelAttribute('shop') shop: string,
    @RequestParam({ defaultValue: '${twin.unset:green}' }) kind: string,
  ) {
    return `${kind} ${shop}`;
  }
  @RequestMapping({
    path: ['/calls/{id}', '/traces'],
    method: [RequestMethod.GET, RequestMethod.POST],
    params: '!quiet',
    produces: ['application/json', 'text/csv'],
  })
  calls(request: HttpServletRequest) {
    return callsOf(request);
  }
  byConvention() {
    return 'by convention';
  }
}

class Order {
  count = 0;
}

@RestController()
class Orders {
  @GetMapping('/orders')
  place(@ModelAttribute() order: Order, result: BindingResult, @RequestParam() fresh: boolean, model: Model) {
    model.addAttribute('order', fresh ? new Order() : order);
    return [result.hasErrors(), model.containsAttribute(`${BindingResult.MODEL_KEY_PREFIX}order`)];
  }
}

class Plugin {
  @ResponseBody() answer(@PathVariable() name: string) {
    return `plugin ${name}`;
  }
}

@RestController()
class Routes {
  @Autowired() @Qualifier('requestMappingHandlerMapping') mapping: RequestMappingHandlerMapping;

  infoFor(path: string) {
    return RequestMappingInfo.paths(`${path}/{name}`)
      .methods(RequestMethod.GET)
      .options(this.mapping.getBuilderConfiguration())
      .build();
  }

  @postConstruct() start() {
    this.add('early');
  }

  @PostMapping('/routes') add(@RequestParam() path: string) {
    this.mapping.registerMapping(this.infoFor(path), new Plugin(), Plugin.prototype.answer);
  }
  @DeleteMapping('/routes') remove(@RequestParam() path: string) {
    this.mapping.unregisterMapping(this.infoFor(path));
  }

  @GetMapping({ path: '/routes', name: 'routes' }) list() {
    return [...this.mapping.getHandlerMethods()]
      .filter(([info]) => !info.getPatternValues().includes('/error'))
      .map(([info, handler]) => `${handler.getMethod().getName()} ${info}`)
      .sort();
  }

  @GetMapping('/named') named(@RequestParam() name: string) {
    const found = this.mapping.getHandlerMethodsForMappingName(name);
    return found === null ? [] : found.map((each) => each.getMethod().getName());
  }
}

export const components = [Setup, Gate, Advice, Teas, Plain, Orders, Routes];
