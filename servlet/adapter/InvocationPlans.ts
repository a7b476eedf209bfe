import { type AnnotationType, findAnnotatedMembers } from '../../core/lang/annotations.js';
import { memoize } from '../../core/lang/lazily.js';
import { classOf, isSyncFunction } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { HandlerMethodSupport } from '../../core/method/invocation/HandlerMethodSupport.js';
import {
  InitBinder,
  InitBinderDataBinderFactory,
} from '../../core/method/invocation/InitBinderDataBinderFactory.js';
import { ModelAttribute } from '../../core/method/ModelAttribute.js';
import { ModelFactory } from '../../core/method/invocation/ModelFactory.js';
import {
  type ResponseSupport,
  ServletInvocableHandlerMethod,
} from '../../core/method/invocation/ServletInvocableHandlerMethod.js';
import { SessionAttributesHandler } from '../../core/method/session/SessionAttributesHandler.js';
import { rejectValidWithoutRules } from '../../core/method/invocation/rejectValidWithoutRules.js';
import type { WebDataBinderFactory } from '../../core/method/WebDataBinderFactory.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import type { AdapterSettings } from './AdapterSettings.js';
import { rejectResultConstraints } from '../../core/method/invocation/methodValidatorFor.js';

/** All that a call of one handler method needs, and that does not depend on the request. */
export interface InvocationPlan {
  readonly support: ResponseSupport;
  readonly modelFactory: ModelFactory;
  readonly method: ServletInvocableHandlerMethod;
  readonly isAsync: boolean;
}

/** Works out, once for each handler method, which advice, binder set-up and resolvers it is called with. */
export class InvocationPlans {
  readonly defaults: HandlerMethodSupport;
  readonly #settings: AdapterSettings;
  readonly #createBinderFactory: (binderMethods: HandlerMethod[]) => WebDataBinderFactory;

  readonly #initBinderMethodsOf = memoize((bean: object) => methodsOf(bean, InitBinder));
  readonly #modelMethodsOf = memoize((bean: object) =>
    methodsOf(bean, ModelAttribute).filter((method) => !method.hasMethodAnnotation(RequestMapping)),
  );

  /** What all the handler methods of one controller share. */
  readonly #setUpFor = memoize((controller: object) => {
    const [defaults, settings] = [this.defaults, this.#settings];
    const applicable = defaults.advice.filter((each) => each.isApplicableToBeanType(classOf(controller)));
    const globalThenLocal = [...applicable.map((each) => each.resolveBean()), controller];
    const binderMethods = globalThenLocal.flatMap(this.#initBinderMethodsOf);
    const binderFactory = this.#createBinderFactory(binderMethods);
    const support: ResponseSupport = {
      ...defaults,
      argumentResolvers: settings.argumentResolvers ?? defaults.argumentResolvers,
      returnValueHandlers: settings.returnValueHandlers ?? defaults.returnValueHandlers,
      messageCodesResolver: settings.binderSettings().messageCodesResolver,
      binderFactory,
    };
    const modelMethods = globalThenLocal.flatMap(this.#modelMethodsOf);
    const sessionAttributes = new SessionAttributesHandler(classOf(controller));
    return { support, modelFactory: new ModelFactory(modelMethods, support, sessionAttributes) };
  });

  /** @throws ConfigurationError for a method that could never be called */
  readonly planFor = memoize((handlerMethod: HandlerMethod): InvocationPlan => {
    const { support, modelFactory } = this.#setUpFor(handlerMethod.getBean());
    const { binderFactory } = support;
    rejectResultConstraints(handlerMethod);
    if (binderFactory instanceof InitBinderDataBinderFactory && !binderFactory.mayAddValidators())
      handlerMethod.getMethodParameters().forEach(rejectValidWithoutRules);
    return {
      support,
      modelFactory,
      method: new ServletInvocableHandlerMethod(handlerMethod).prepare(support),
      isAsync: !isSyncFunction(Reflect.get(handlerMethod.getBean(), handlerMethod.getName())),
    };
  });

  constructor(
    settings: AdapterSettings,
    createBinderFactory: (binderMethods: HandlerMethod[]) => WebDataBinderFactory,
  ) {
    this.defaults = settings.createSupport();
    this.#settings = settings;
    this.#createBinderFactory = createBinderFactory;
  }
}

function methodsOf(bean: object, annotation: AnnotationType): HandlerMethod[] {
  return findAnnotatedMembers(annotation, classOf(bean)).map((name) => new HandlerMethod(bean, name));
}
