import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import { Bean } from '../../../core/context/Bean.js';
import { Configuration } from '../../../core/context/stereotypes.js';
import { findAnnotation } from '../../../core/lang/annotations.js';
import { declarationOf } from '../../../core/lang/declaredTypes.js';
import { classHierarchy, classOf, hasMethods, isMethod } from '../../../core/lang/types.js';
import { fits, isStrategy, looksLikeStrategy } from '../detection/findStrategies.js';
import {
  HOOK_INTERFACES,
  implementsInterfaceOf,
  STRATEGY_INTERFACES,
} from '../detection/strategyInterfaces.js';
import { SIGNATURES } from '../detection/strategySignatures.js';
import { isPassedOver } from '../../../core/bind/convert/addConversionBeans.js';

type Methods = Record<string, unknown>;

interface Warning {
  readonly code: `DS_${string}`;
  readonly message: string;
}

/** Finds the methods that were most likely written for the framework, which will not call them. */
export function auditStrategies(context: ApplicationContext): Warning[] {
  return context
    .getBeans()
    .flatMap((bean) => [
      ...undeclaredInterfacesOf(bean),
      ...misspeltHooksOf(bean),
      ...untypedConversionOf(bean),
    ]);
}

function undeclaredInterfacesOf(bean: object): Warning[] {
  if (!declarationOf(classOf(bean))) return [];
  const isWrittenFor = (...methods: string[]): boolean =>
    hasMethods<Methods>(bean, ...methods) &&
    implementsInterfaceOf(bean, methods[0]!) === false &&
    looksLikeStrategy(bean, methods) &&
    methods.every((method) => !SIGNATURES[method] || fits(bean, method, SIGNATURES[method]));
  const undeclared = [
    ...Object.entries(HOOK_INTERFACES).filter(([, hooks]) => hooks.some((hook) => isWrittenFor(hook))),
    ...Object.entries(STRATEGY_INTERFACES).filter(([, methods]) => isWrittenFor(...methods)),
  ];
  return undeclared.map(([name]) => ({
    code: 'DS_UNDECLARED_STRATEGY',
    message: `${classOf(bean).name} has the methods of a ${name}, but is not detected as one. Write "implements ${name}".`,
  }));
}

/** It is no error, since a binder may still be given the formatter for a field. */
function untypedConversionOf(bean: object): Warning[] {
  if (!isPassedOver(bean)) return [];
  const [name, property] = 'print' in bean ? ['Formatter', 'fieldType'] : ['Converter', 'targetType'];
  const message =
    `${classOf(bean).name} has the methods of a ${name}, but its type is not known, so it applies only where it is registered by hand. ` +
    `Give it a "${property}" property, or write "implements ${name}<…>" with a class or enum and use the compile step.`;
  return [{ code: 'DS_UNTYPED_FORMATTER', message }];
}

/** A method of an interface that has only optional ones can be misspelt without a word from the compiler. */
function misspeltHooksOf(bean: object): Warning[] {
  const type = classOf(bean);
  const isConfiguration = findAnnotation(Configuration, type) !== undefined;
  const hooks = Object.entries(HOOK_INTERFACES).flatMap(([name, methods]) =>
    (isConfiguration && name !== 'HandlerInterceptor') ||
    methods.some((method) => isStrategy<Methods>(bean, method))
      ? methods
      : [],
  );
  if (hooks.length === 0) return [];
  const hierarchy = classHierarchy(type);
  return hierarchy.flatMap((owner) =>
    Object.getOwnPropertyNames(owner.prototype).flatMap((method) => {
      // An adapter has every hook, so what counts is whether the class that has the near miss has the hook too.
      const meant = hooks.find((hook) => !Object.hasOwn(owner.prototype, hook) && isNear(method, hook));
      if (!meant || hooks.includes(method) || !isMethod(type, method)) return [];
      if (findAnnotation(Bean, type, method) || hierarchy.join().includes(`this.${method}`)) return [];
      return {
        code: 'DS_MISSPELT_METHOD',
        message: `${type.name}.${method} is never called. Is ${meant} meant?`,
      };
    }),
  );
}

/** At most two letters apart, whatever their case. The first must agree, or `setValidator` would be a near miss. */
function isNear(written: string, wanted: string): boolean {
  const isWithin = (a: string, b: string, edits: number): boolean => {
    if (Math.abs(a.length - b.length) > edits) return false;
    if (!a || !b) return true;
    const [restOfA, restOfB] = [a.slice(1), b.slice(1)];
    if (a[0] === b[0]) return isWithin(restOfA, restOfB, edits);
    return (
      isWithin(restOfA, restOfB, edits - 1) ||
      isWithin(restOfA, b, edits - 1) ||
      isWithin(a, restOfB, edits - 1)
    );
  };
  return written[0]!.toLowerCase() === wanted[0] && isWithin(written.toLowerCase(), wanted.toLowerCase(), 2);
}
