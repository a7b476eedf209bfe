import type { Area } from '../Area.js';

const each = (reason: string, ...methods: string[]) =>
  Object.fromEntries(methods.map((name) => [name, reason]));

const VERSIONING = 'The built-in API versioning is not ported. A custom RequestCondition does its work.';
const ONE_PARSER = 'There is one path parser, and a path is parsed once for all mappings.';
const NO_SERVLET_CONTEXT = 'Node has no servlet container to ask.';
const NO_THREADS = 'A promise is awaited in place, with no thread pool and no second dispatch.';
const PROBLEMS = 'The "problemDetails" option does this.';

const mapping = { in: 'RequestMappingHandlerMapping' };

export const ports: Area = {
  RequestMappingHandlerMapping: {},
  RequestMappingInfoHandlerMapping: mapping,
  AbstractHandlerMethodMapping: {
    ...mapping,
    absent: { setDetectHandlerMethodsInAncestorContexts: 'A context has no parent.' },
  },
  AbstractHandlerMapping: {
    absent: {
      ...each(VERSIONING, 'getApiVersionStrategy', 'setApiVersionStrategy'),
      ...each(ONE_PARSER, 'getPatternParser', 'setPatternParser', 'usesPathPatterns'),
      ...each(
        'Deprecated.',
        'getPathMatcher',
        'setPathMatcher',
        'getUrlPathHelper',
        'setUrlPathHelper',
        'setAlwaysUseFullPath',
        'setRemoveSemicolonContent',
        'setUrlDecode',
      ),
    },
  },
  WebApplicationObjectSupport: {
    in: 'AbstractHandlerMapping',
    absent: {
      ...each(
        NO_SERVLET_CONTEXT,
        'getServletContext',
        'setServletContext',
        'initServletContext',
        'getTempDir',
      ),
      getWebApplicationContext: 'There is one kind of context, which getApplicationContext gives.',
    },
  },
  ApplicationObjectSupport: {
    in: 'AbstractHandlerMapping',
    absent: {
      getMessageSourceAccessor: 'MessageSourceAccessor is not ported. Inject the MessageSource.',
      isContextRequired: 'A mapping always works without a context.',
      requiredContextClass: 'There is one kind of context.',
    },
  },
  RequestMappingHandlerAdapter: {
    absent: {
      ...each('The ApplicationContext is the only bean factory.', 'getBeanFactory', 'setBeanFactory'),
      ...each('A return value handler does this.', 'getModelAndViewResolvers', 'setModelAndViewResolvers'),
      ...each("Reactive types are Java's alone.", 'getReactiveAdapterRegistry', 'setReactiveAdapterRegistry'),
      ...each(NO_THREADS, 'setTaskExecutor', 'setCallableInterceptors', 'setDeferredResultInterceptors'),
      setParameterNameDiscoverer: "Names are read from a function's source, and there is no other place.",
      setSessionAttributeStore:
        'SessionAttributeStore is not ported: the attributes are kept in the session.',
    },
  },
  AbstractHandlerMethodAdapter: {},
  WebContentGenerator: {},
  WebMvcConfigurationSupport: {
    absent: {
      ...each(VERSIONING, 'configureApiVersioning', 'mvcApiVersionStrategy'),
      ...each(PROBLEMS, 'customizeProblemDetails', 'getProblemDetailsConfigurer'),
      ...each(NO_SERVLET_CONTEXT, 'getServletContext', 'setServletContext'),
      ...each('Deprecated.', 'mvcPathMatcher', 'mvcUrlPathHelper'),
      ...each('Functional endpoints are not ported.', 'routerFunctionMapping', 'handlerFunctionAdapter'),
      mvcPatternParser: ONE_PARSER,
      beanNameHandlerMapping:
        'BeanNameUrlHandlerMapping is not ported. A SimpleUrlHandlerMapping does its work.',
      mvcPreFlightRequestHandler:
        'It serves Spring Security. A CorsFilter answers preflights ahead of a filter.',
      mvcResourceUrlProvider: 'Resource chains and versioned URLs are not ported.',
      mvcUriComponentsContributor: 'MvcUriComponentsBuilder is not ported.',
      setApplicationContext: 'It belongs to the one context that it is a component of.',
    },
  },
};
