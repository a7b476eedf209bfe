import { Random, times } from '../../harness/Random.js';

/** One application, as data. Both twins are built from it. */
export interface World {
  readonly name: string;
  /** A parent comes before its children. */
  readonly faults: readonly Fault[];
  readonly controllers: readonly ControllerPlan[];
  readonly advice: readonly AdvicePlan[];
  readonly simpleMapping?: SimpleMappingPlan;
  readonly throws: readonly Throw[];
}

/** An exception class, with its `@ResponseStatus` if it has one. */
export interface Fault {
  readonly name: string;
  readonly parent?: string;
  readonly status?: number;
  readonly reason?: string;
}

/** An `@ExceptionHandler` method. Unless it rethrows, it answers `Class.method` with the status 299. */
export interface HandlerPlan {
  readonly method: string;
  /** Names of faults, or `ANY`. */
  readonly types: readonly string[];
  /** The type is that of the parameter, and the answer ends in the class of the argument. */
  readonly inferred: boolean;
  readonly rethrows: boolean;
}

export interface ControllerPlan {
  readonly name: string;
  readonly packageName: string;
  /** It carries the annotation `@Audited`. */
  readonly audited: boolean;
  /** It extends the class `Base`. */
  readonly extendsBase: boolean;
  readonly handlers: readonly HandlerPlan[];
}

export interface AdvicePlan {
  readonly name: string;
  readonly order?: number;
  readonly basePackages: readonly string[];
  /** Names of controllers. */
  readonly basePackageClasses: readonly string[];
  /** Names of controllers, or `Base`. */
  readonly assignableTypes: readonly string[];
  /** It selects controllers by `@Audited`. */
  readonly audited: boolean;
  readonly handlers: readonly HandlerPlan[];
}

export interface SimpleMappingPlan {
  /** Below zero it goes before the three default resolvers. */
  readonly order?: number;
  readonly mappings: readonly { fault: string; view: string; status?: number }[];
  readonly excluded: readonly string[];
  readonly defaultView?: string;
  readonly defaultStatus?: number;
}

/** A controller throws the first fault of the chain, which is caused by the second, and so on. */
export interface Throw {
  readonly controller: string;
  readonly chain: readonly string[];
}

/** Stands for `Exception` in Java, and for `Error` here. */
export const ANY = 'Exception';

export const pathOf = ({ controller, chain }: Throw) => `/${controller}/${chain.join('-')}`;

const SEED = 20_260_101;
const STATUSES = [400, 402, 403, 404, 409, 410, 422, 429, 501, 503];
const PACKAGES = ['shop', 'shop.cart', 'shopping', 'admin'];

const random = new Random(SEED);
export const worlds: readonly World[] = times(24, (index) => makeWorld(`world${index}`));

function makeWorld(name: string): World {
  const faults = makeFaults();
  const names = faults.map((fault) => fault.name);
  const controllers = PACKAGES.map((packageName, index) => ({
    name: `Controller${index}`,
    packageName,
    audited: random.chance(40),
    extendsBase: random.chance(40),
    handlers: makeHandlers(names, random.between(0, 2)),
  }));

  // Spring breaks a tie in order by the order of scanning, so no two are equal.
  const orders = random.sample([-10, -1, 0, 1, 2, 7, 100, undefined], random.between(2, 5));
  const advice = orders.map((order, index) => makeAdvice(`Advice${index}`, order, controllers, names));

  const throws = new Map<string, Throw>();
  while (throws.size < 50) {
    const chain = times(random.pick([1, 1, 2, 2, 3, 4]), () => random.pick(names));
    const thrown = { controller: random.pick(controllers).name, chain };
    throws.set(pathOf(thrown), thrown);
  }
  const simpleMapping = random.chance(65) ? makeSimpleMapping(names) : undefined;
  return { name, faults, controllers, advice, simpleMapping, throws: [...throws.values()] };
}

function makeFaults(): Fault[] {
  const faults: Fault[] = [];
  for (const letter of 'ABCDEFGHIJKLMNOPQRST') {
    const name = `Fault${letter}`;
    const parent = faults.length > 0 && random.chance(55) ? random.pick(faults.slice(-5)).name : undefined;
    const status = random.chance(20) ? random.pick(STATUSES) : undefined;
    faults.push({
      name,
      parent,
      status,
      reason: status && random.chance(50) ? `Reason of ${name}` : undefined,
    });
  }
  return faults;
}

function makeHandlers(faults: readonly string[], count: number): HandlerPlan[] {
  // Two handlers for one type in one class would stop both twins from starting.
  const unused = random.sample(random.chance(25) ? [...faults, ANY] : faults, count * 2);
  return times(count, (index) => {
    const types = unused.splice(0, random.chance(25) ? 2 : 1);
    const inferred = types.length === 1 && random.chance(50);
    return { method: `handler${index}`, types, inferred, rethrows: random.chance(10) };
  });
}

function makeAdvice(
  name: string,
  order: number | undefined,
  controllers: readonly ControllerPlan[],
  faults: readonly string[],
): AdvicePlan {
  const names = controllers.map((controller) => controller.name);
  const sometimes = (items: readonly string[]) =>
    random.chance(22) ? random.sample(items, random.between(1, 2)) : [];
  return {
    name,
    order,
    basePackages: sometimes(PACKAGES),
    basePackageClasses: sometimes(names),
    assignableTypes: sometimes([...names, 'Base']),
    audited: random.chance(22),
    handlers: makeHandlers(faults, random.between(1, 2)),
  };
}

function makeSimpleMapping(faults: readonly string[]): SimpleMappingPlan {
  return {
    order: random.chance(25) ? -1 : undefined,
    mappings: random.sample(faults, random.between(4, 8)).map((fault) => ({
      fault,
      view: `errors/${fault}`,
      status: random.chance(50) ? random.pick(STATUSES) : undefined,
    })),
    excluded: random.sample(faults, random.between(0, 2)),
    defaultView: random.chance(30) ? 'errors/other' : undefined,
    defaultStatus: random.chance(50) ? 500 : undefined,
  };
}
