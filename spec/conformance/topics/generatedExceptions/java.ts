import { ANY, type AdvicePlan, type ControllerPlan, type Fault, type HandlerPlan } from './worlds.js';
import { type SimpleMappingPlan, type World, worlds } from './worlds.js';

const STATUS_NAMES = {
  400: 'BAD_REQUEST',
  402: 'PAYMENT_REQUIRED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  410: 'GONE',
  422: 'UNPROCESSABLE_CONTENT',
  429: 'TOO_MANY_REQUESTS',
  501: 'NOT_IMPLEMENTED',
  503: 'SERVICE_UNAVAILABLE',
};

const IMPORTS = [
  'java.lang.annotation.*',
  'org.springframework.context.annotation.*',
  'org.springframework.core.annotation.Order',
  'org.springframework.http.*',
  'org.springframework.web.bind.annotation.*',
  'org.springframework.web.servlet.handler.SimpleMappingExceptionResolver',
];

/** The Java twin: every world in a package of its own, active under the profile of its name. */
export function javaSources(): Record<string, string> {
  return Object.fromEntries(worlds.flatMap(filesOf));
}

function filesOf(world: World): [string, string][] {
  const root = rootOf(world);
  const file = (name: string, source: string, packageName = root): [string, string] => [
    `${world.name}/${name}.java`,
    [`package ${packageName};`, ...[...IMPORTS, `${root}.*`].map((each) => `import ${each};`), source].join(
      '\n',
    ),
  ];
  const profile = `@Profile("${world.name}")`;
  return [
    file('Audited', '@Retention(RetentionPolicy.RUNTIME) public @interface Audited {}'),
    file('Base', 'public class Base {}'),
    file('Faults', factory(world)),
    ...world.faults.map((plan) => file(plan.name, fault(plan))),
    ...world.controllers.map((plan) =>
      file(plan.name, `${profile} ${controller(plan)}`, `${root}.${plan.packageName}`),
    ),
    ...world.advice.map((plan) => file(plan.name, `${profile} ${advice(plan, world)}`)),
    ...(world.simpleMapping ? [file('Mapping', `${profile} ${simpleMapping(world.simpleMapping)}`)] : []),
  ];
}

const rootOf = (world: World) => `topics.generatedExceptions.${world.name}`;

function fault({ name, parent = 'RuntimeException', status, reason = '' }: Fault): string {
  return `${status ? `@ResponseStatus(code = HttpStatus.${STATUS_NAMES[status]}, reason = "${reason}")` : ''}
    public class ${name} extends ${parent} {
      public ${name}(String message, Throwable cause) { super(message, cause); }
    }`;
}

function factory({ faults }: World): string {
  return `public class Faults {
    public static RuntimeException chain(String names) {
      String[] parts = names.split("-", 2);
      Throwable cause = parts.length > 1 ? chain(parts[1]) : null;
      return switch (parts[0]) {
        ${faults.map(({ name }) => `case "${name}" -> new ${name}("Message of ${name}", cause);`).join('\n')}
        default -> throw new IllegalArgumentException(names);
      };
    }
  }`;
}

function controller({ name, audited, extendsBase, handlers }: ControllerPlan): string {
  return `@RestController ${audited ? '@Audited' : ''} public class ${name} ${extendsBase ? 'extends Base' : ''} {
    @GetMapping("/${name}/{chain}") void fail(@PathVariable String chain) { throw Faults.chain(chain); }
    ${handlers.map((plan) => handler(name, plan)).join('\n')}
  }`;
}

function advice(plan: AdvicePlan, world: World): string {
  const root = rootOf(world);
  const literal = (name: string) => {
    const found = world.controllers.find((each) => each.name === name);
    return found ? `${root}.${found.packageName}.${name}.class` : `${name}.class`;
  };
  return `@RestControllerAdvice(
      basePackages = {${plan.basePackages.map((name) => `"${root}.${name}"`)}},
      basePackageClasses = {${plan.basePackageClasses.map(literal)}},
      assignableTypes = {${plan.assignableTypes.map(literal)}},
      annotations = {${plan.audited ? 'Audited.class' : ''}})
    ${plan.order === undefined ? '' : `@Order(${plan.order})`}
    public class ${plan.name} {
      ${plan.handlers.map((each) => handler(plan.name, each)).join('\n')}
    }`;
}

function handler(owner: string, { method, types, inferred, rethrows }: HandlerPlan): string {
  const text = `"${owner}.${method}"${inferred ? ' + " " + ex.getClass().getSimpleName()' : ''}`;
  return `@ExceptionHandler({${inferred ? '' : types.map((type) => `${type}.class`)}})
    ResponseEntity<String> ${method}(${inferred ? types[0] : ANY} ex) throws Exception {
      ${rethrows ? 'throw ex;' : `return ResponseEntity.status(299).body(${text});`}
    }`;
}

function simpleMapping({ order, mappings, excluded, defaultView, defaultStatus }: SimpleMappingPlan): string {
  const statements = [
    ...mappings.map(({ fault, view }) => `mappings.put("${fault}", "${view}");`),
    ...mappings.map(({ view, status }) => status && `resolver.addStatusCode("${view}", ${status});`),
    `resolver.setExcludedExceptions(${excluded.map((name) => `${name}.class`)});`,
    order && `resolver.setOrder(${order});`,
    defaultView && `resolver.setDefaultErrorView("${defaultView}");`,
    defaultStatus && `resolver.setDefaultStatusCode(${defaultStatus});`,
  ];
  return `@Configuration(proxyBeanMethods = false) public class Mapping {
    @Bean SimpleMappingExceptionResolver simpleMapping() {
      var resolver = new SimpleMappingExceptionResolver();
      var mappings = new java.util.Properties();
      ${statements.filter(Boolean).join('\n')}
      resolver.setExceptionMappings(mappings);
      return resolver;
    }
  }`;
}
