import {
  createAnnotation,
  ExceptionHandler,
  GetMapping,
  Order,
  Package,
  ParamTypes,
  PathVariable,
  ResponseEntity,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';
import { ANY, type HandlerPlan, type SimpleMappingPlan, type World, worlds } from './worlds.js';

// The classes are made at run time, so decorators are called as the functions that they are.

const Audited = createAnnotation('Audited');

/** A world's components, its classes by name, and a maker of the errors that its controllers throw. */
export function build(world: World) {
  const classes = { [ANY]: Error, Base: class Base {} };
  const declare = (name: string, parent?: string) =>
    (classes[name] = (parent ? { [name]: class extends classes[parent] {} } : { [name]: class {} })[name]);
  const named = (names: readonly string[]) => names.map((name) => classes[name]);
  const errorOf = ([name, ...causes]: readonly string[]): Error =>
    new classes[name](`Message of ${name}`, causes.length > 0 ? { cause: errorOf(causes) } : undefined);

  function addHandler(owner, { method, types, inferred, rethrows }: HandlerPlan) {
    const handle = (ex: Error) => {
      if (rethrows) throw ex;
      return ResponseEntity.status(299).body(
        `${owner.name}.${method}${inferred ? ` ${ex.constructor.name}` : ''}`,
      );
    };
    addMethod(owner, method, handle, [
      ParamTypes(classes[inferred ? types[0] : ANY]),
      ExceptionHandler(...(inferred ? [] : named(types))),
    ]);
  }

  for (const { name, parent = ANY, status, reason } of world.faults) {
    const type = declare(name, parent);
    if (status) ResponseStatus({ code: status, reason })(type);
  }

  const controllers = world.controllers.map(({ name, packageName, audited, extendsBase, handlers }) => {
    const type = declare(name, extendsBase ? 'Base' : undefined);
    const fail = (chain: string) => {
      throw errorOf(chain.split('-'));
    };
    addMethod(type, 'fail', fail, [ParamTypes(String), GetMapping(`/${name}/{chain}`)]);
    PathVariable('chain')(type.prototype, 'fail', 0);
    for (const handler of handlers) addHandler(type, handler);
    RestController()(type);
    Package(packageName)(type);
    if (audited) Audited()(type);
    return type;
  });

  const advice = world.advice.map((plan) => {
    const type = declare(plan.name);
    for (const handler of plan.handlers) addHandler(type, handler);
    RestControllerAdvice({
      basePackages: plan.basePackages,
      basePackageClasses: named(plan.basePackageClasses),
      assignableTypes: named(plan.assignableTypes),
      annotations: plan.audited ? [Audited] : [],
    })(type);
    if (plan.order !== undefined) Order(plan.order)(type);
    return type;
  });

  const resolvers = world.simpleMapping ? [simpleMapping(world.simpleMapping, classes)] : [];
  return { components: [...controllers, ...advice, ...resolvers], classes, errorOf };
}

function addMethod(type, name: string, value: unknown, decorators) {
  const descriptor = { value, writable: true, configurable: true };
  Object.defineProperty(type.prototype, name, descriptor);
  for (const decorate of decorators) decorate(type.prototype, name, descriptor);
}

function simpleMapping(
  { order, mappings, excluded, defaultView, defaultStatus }: SimpleMappingPlan,
  classes,
) {
  const resolver = new SimpleMappingExceptionResolver();
  resolver.setExceptionMappings(Object.fromEntries(mappings.map(({ fault, view }) => [fault, view])));
  for (const { view, status } of mappings) if (status) resolver.addStatusCode(view, status);
  resolver.setExcludedExceptions(...excluded.map((name) => classes[name]));
  if (order) resolver.setOrder(order);
  if (defaultView) resolver.setDefaultErrorView(defaultView);
  if (defaultStatus) resolver.setDefaultStatusCode(defaultStatus);
  return resolver;
}

export const profiles = Object.fromEntries(worlds.map((world) => [world.name, build(world).components]));
