import {
  Component,
  Configuration,
  Controller,
  ExceptionHandler,
  GetMapping,
  type HandlerInterceptor,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  type InterceptorRegistry,
  ModelAndView,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  type View,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';

class Handled extends Error {}

class Unhandled extends Error {}

@Component()
class Journal {
  readonly lines: string[] = [];
}

/** Notes each call, and does what a parameter such as b.pre=stop tells it to. */
class Scripted implements HandlerInterceptor {
  constructor(
    readonly name: string,
    readonly journal: Journal,
  ) {}

  preHandle(request: HttpServletRequest, response: HttpServletResponse) {
    const action = this.#enter('pre', request, '');
    if (action === 'deny') response.sendError(401);
    if (action === 'redirect') response.sendRedirect('/login');
    return action === '';
  }

  postHandle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: unknown,
    mv: ModelAndView | null,
  ) {
    const action = this.#enter('post', request, mv ? ` ${mv.getViewName()}` : '');
    if (action === 'swap') mv!.addObject('by', this.name).setViewName('swapped');
    if (action === 'header') response.setHeader('X-Post', this.name);
  }

  afterCompletion(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: unknown,
    ex: Error | null,
  ) {
    this.#enter('after', request, ex ? ` ${ex.constructor.name}` : '');
  }

  #enter(stage: string, request: HttpServletRequest, note: string) {
    this.journal.lines.push(`${request.getDispatcherType()} ${this.name}.${stage}${note}`);
    const action = request.getParameter(`${this.name}.${stage}`) ?? '';
    if (action === 'handled') throw new Handled();
    if (action === 'unhandled') throw new Unhandled();
    return action;
  }
}

@Configuration()
class Registration implements WebMvcConfigurer {
  constructor(private readonly journal: Journal) {}

  addInterceptors(registry: InterceptorRegistry) {
    registry.addInterceptor(new Scripted('c', this.journal)).addPathPatterns('/work/**').order(1);
    registry.addInterceptor(new Scripted('a', this.journal)).excludePathPatterns('/journal', '/quiet/*');
    registry
      .addInterceptor(new Scripted('b', this.journal))
      .addPathPatterns('/work/**', '/{any}/b')
      .excludePathPatterns('/work/open');
  }
}

@Controller()
class Work {
  constructor(private readonly journal: Journal) {}

  @GetMapping(['/work/page', '/work/open', '/quiet/**']) page() {
    this.journal.lines.push('handler');
    return 'page';
  }
  @GetMapping('/work/body') @ResponseBody() body() {
    this.journal.lines.push('handler');
    return 'body';
  }
  @GetMapping('/work/handled') handled() {
    throw new Handled();
  }
  @GetMapping('/work/unhandled') unhandled() {
    throw new Unhandled();
  }
  @GetMapping('/work/argument') argument(@RequestParam('needed') _needed: string) {}
  @GetMapping('/work/forward') forward() {
    return 'forward:/work/open';
  }
  @GetMapping('/work/broken-view') brokenView(): View {
    return {
      render() {
        throw new Handled();
      },
    };
  }

  @ExceptionHandler(Handled) @ResponseStatus(HttpStatus.CONFLICT) sorry() {
    return 'sorry';
  }

  @GetMapping('/journal')
  @ResponseBody()
  drain() {
    return this.journal.lines.splice(0);
  }
}

export const components = [Journal, Registration, Work];
