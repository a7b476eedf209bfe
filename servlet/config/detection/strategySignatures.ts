/** What a strategy's parameter is for. It shows in the parameter's name, or in a method that is called on it. */
export interface Role {
  readonly name: RegExp;
  readonly calls?: RegExp;
}

/** How a strategy's method is told from an application's own method of the same name. */
export interface Signature {
  readonly roles: readonly Role[];
  /** For an everyday name: what a real one mentions, in its class's name or in its body. */
  readonly hint?: RegExp;
  /** What only the class of a real one mentions. */
  readonly proof?: RegExp;
  /** Whether every request would pass through the method, so that to mistake it breaks the whole application. */
  readonly seesEveryRequest?: boolean;
}

const REQUEST: Role = {
  name: /^_*(http|servlet)*_?(req|request|rq)$/i,
  calls:
    /^(get(Header|RequestUR|Parameter|Cookies|Session|Remote|Servlet|Dispatcher|Query|UserPrincipal)|setAttribute$|isUserInRole)/,
};
const RESPONSE: Role = {
  name: /^_*(http|servlet)*_?(res|resp|response|rs)$/i,
  calls: /^(sendError|sendRedirect|(set|add)Header|addCookie|getWriter|getOutputStream|setContentType)$/,
};
const CHAIN: Role = { name: /chain|^_*next$/i, calls: /^doFilter$/ };
const HANDLER: Role = { name: /handler/i };
const MODEL: Role = { name: /model/i };
const ERROR: Role = { name: /^_*(ex|err|error|exception)$/i };
const REGISTRY: Role = {
  name: /^_*reg|registry|conversion/i,
  calls: /^add(Interceptor|Converter|Formatter)/,
};
const FILTER: Signature = {
  roles: [REQUEST, RESPONSE, CHAIN],
  hint: /^\w*Filter\s.*\b(throw|setStatus)\b|\.doFilter\(/s,
  proof: /(?<![\w.])(?!this\b)\w+\.doFilter\(/,
  seesEveryRequest: true,
};
const INTERCEPTOR: Signature = {
  roles: [REQUEST, RESPONSE, HANDLER],
  proof: /\bclass \w*Interceptor(Adapter)?\b/,
};

/** A method that is not listed has a name that nobody would choose by chance. */
export const SIGNATURES: Readonly<Record<string, Signature>> = {
  doFilter: FILTER,
  getHandler: {
    roles: [REQUEST],
    hint: /^\w*Mapping\s|\.getHandler\(/,
    proof: /ExecutionChain/,
    seesEveryRequest: true,
  },
  handle: { roles: [REQUEST, RESPONSE, HANDLER], hint: /^\w*HandlerAdapter\s|ModelAndView/ },
  preHandle: INTERCEPTOR,
  postHandle: INTERCEPTOR,
  afterCompletion: INTERCEPTOR,
  resolveException: { roles: [REQUEST, RESPONSE, HANDLER, ERROR], hint: /^\w*Resolver\s|ModelAndView/ },
  resolveLocale: { roles: [REQUEST], hint: /^\w*Resolver\s|\bLocale\b/ },
  resolveViewName: { roles: [{ name: /name|view|template/i }, { name: /locale/i }] },
  getViewName: { roles: [REQUEST], hint: /^\w*Translator\s/ },
  render: { roles: [MODEL, REQUEST, RESPONSE], hint: /^\w*View\s/ },
  getErrorPath: { roles: [] },
  getErrorAttributes: { roles: [{ name: /req/i }, { name: /options|include/i }] },
  resolveErrorView: { roles: [REQUEST, { name: /status/i }, MODEL] },
  getMessage: {
    roles: [
      { name: /code|key|resolvable/i },
      { name: /arg|param/i },
      { name: /default|fallback/i },
      { name: /locale/i },
    ],
  },
  getValidator: {
    roles: [],
    hint: /^\w*Config/,
    proof: /\b(add|configure|extend)[A-Z]\w+\((registry|configurer)\)/,
  },
  addInterceptors: { roles: [REGISTRY] },
  addFormatters: { roles: [REGISTRY] },
};
