import type { Area } from '../Area.js';

const because = (reason: string, ...methods: string[]) =>
  Object.fromEntries(methods.map((name) => [name, reason]));

export const ports: Area = {
  DispatcherServlet: {
    absent: { setCleanupAfterInclude: 'There are no includes.' },
  },
  FrameworkServlet: {
    absent: {
      ...because(
        "It serves a servlet that finds or makes a context of its own. As under Boot, it is given the application's.",
        'applyInitializers',
        'configureAndRefreshWebApplicationContext',
        'createWebApplicationContext',
        'findWebApplicationContext',
        'postProcessWebApplicationContext',
        'getContextAttribute',
        'getContextClass',
        'getContextConfigLocation',
        'getContextId',
        'getNamespace',
        'setContextAttribute',
        'setContextClass',
        'setContextConfigLocation',
        'setContextId',
        'setContextInitializerClasses',
        'setContextInitializers',
        'setNamespace',
      ),
      ...because('A context is made once, and never refreshed.', 'onApplicationEvent', 'refresh'),
      ...because(
        'A ServletContext has no attributes.',
        'getServletContextAttributeName',
        'setPublishContext',
      ),
      ...because(
        'It fills a ThreadLocal. RequestContextHolder is bound by a filter, and only when a component asks for it.',
        'buildLocaleContext',
        'buildRequestAttributes',
        'setThreadContextInheritable',
      ),
      ...because(
        'It serves ServletRequestHandledEvent. There are no application events, but diagnostics channels.',
        'getUsernameForRequest',
        'setPublishEvents',
      ),
      setDispatchTraceRequest: 'The container refuses TRACE ahead of the servlet, as Tomcat does.',
      ...because(
        'The dispatcher does not log parameters or headers.',
        'isEnableLoggingRequestDetails',
        'setEnableLoggingRequestDetails',
      ),
    },
  },
  HttpServletBean: {
    in: 'FrameworkServlet',
    absent: because(
      "It binds the init parameters of web.xml, which is Java's alone. The Environment is the context's.",
      'addRequiredProperty',
      'createEnvironment',
      'getEnvironment',
      'initBeanWrapper',
      'setEnvironment',
    ),
  },
  HandlerExecutionChain: {},
};
