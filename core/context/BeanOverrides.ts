import { findDeclaredMethod } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { type Class, decapitalize, isPromiseLike, isSubclass } from '../lang/types.js';
import type { BeanContainer } from './BeanContainer.js';
import type { BeanDefinition } from './BeanDefinition.js';
import { preferPrimary } from './BeanRegistry.js';

/** A bean, by its class or its name, and the object that takes its place. */
export type BeanOverride = readonly [bean: Class | string, replacement: object];

/**
 * Puts given objects in the place of beans, as `@MockitoBean` does. A replacement keeps the name, the class and the
 * interfaces of its bean, so it is injected wherever that was. It is used as it is, and the bean is never made.
 */
export function applyOverrides(
  definitions: readonly BeanDefinition[],
  overrides: readonly BeanOverride[],
  container: BeanContainer,
): BeanDefinition[] {
  const result = [...definitions];
  const replaced = new Set<BeanDefinition | Class | string>();
  for (const [position, override] of overrides.entries()) {
    const [target, replacement] = checked(override, position);
    const original = findOriginal(definitions, target);
    if (replaced.has(original ?? target)) refuse(target, 'it is replaced twice. Keep one of the two.');
    replaced.add(original ?? target);
    if (original && definitions.some(({ owner }) => owner === original))
      refuse(target, 'it has @Bean() methods, which would have nothing to run on. Replace their results.');

    if (original?.owner) (original.owner.overridden ??= new Map()).set(original.method!, replacement);
    const type = original?.type ?? (typeof target === 'string' ? undefined : target);
    const { name, interfaces, place, order, isPrimary } = original ?? addition(target);
    const fake: BeanDefinition = {
      ...{ name, type, interfaces, place, order, isPrimary },
      ...{ prefix: undefined, parameters: [], members: [], create: () => replacement },
      override: original || container.isBoundByUser(target) ? 'replaces' : 'adds',
    };
    if (original) result[definitions.indexOf(original)] = fake;
    else result.push(fake);
    container.hide(target);
    if (original?.type && !original.owner) container.hide(original.type);
  }
  return result;
}

/** An override that took the place of no bean, and that nothing asks for, leaves the real thing in use. */
export function rejectIdleOverrides(
  definitions: readonly BeanDefinition[],
  isNeeded: (definition: BeanDefinition) => boolean,
): void {
  const idle = definitions.find((each) => each.override === 'adds' && !isNeeded(each));
  if (!idle) return;
  const names = definitions.filter(({ override }) => !override).map(({ name }) => name);
  const problem = 'there is no such bean, and no component asks for one.';
  refuse(
    idle.place === idle.name ? idle.name : idle.type!,
    `${problem} Give the class or the name of one of ${names.join(', ') || 'none'}.`,
  );
}

/** A `@Bean` method with no known class shows only by running that it makes what has been replaced. */
export function rejectRivalOfOverride(made: BeanDefinition, definitions: readonly BeanDefinition[]): void {
  const fake = definitions.find(
    ({ override, type }) => override === 'adds' && type && isSubclass(made.type, type),
  );
  if (!fake) return;
  const fix = `Declare its return type, or write @Bean('${fake.name}').`;
  refuse(fake.type!, `${made.place} has made the real one, since its class was not known beforehand. ${fix}`);
}

function checked(override: unknown, position: number): BeanOverride {
  const [target, replacement, ...more] = Array.isArray(override) ? (override as unknown[]) : [];
  const isTarget = typeof target === 'string' || (typeof target === 'function' && target.prototype);
  if (!isTarget || more.length > 0) {
    const fix = 'Write overrides: [[RealClass, fake]]. A class that is undefined points to an import cycle.';
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      `Entry ${position} of "overrides" names no bean. ${fix}`,
    );
  }
  if (Object(replacement) !== replacement)
    refuse(target as Class, `${replacement} is no object. Give a fake.`);
  if (typeof replacement === 'function' && /^class\b/.test(String(replacement)))
    refuse(target as Class, `${replacement.name} is a class. Give an instance: new ${replacement.name}().`);
  if (isPromiseLike(replacement))
    refuse(
      target as Class,
      'the fake has a then(), so it would be awaited. Await it yourself, or leave then undefined.',
    );
  return override as BeanOverride;
}

function findOriginal(
  definitions: readonly BeanDefinition[],
  target: Class | string,
): BeanDefinition | undefined {
  let fitting = definitions.filter(({ name, type }) =>
    typeof target === 'string' ? name === target : isSubclass(type, target),
  );
  if (fitting.length === 0 && typeof target !== 'string')
    fitting = definitions.filter((each) => seemsToMake(each, target));
  const [original, ...rivals] = preferPrimary(fitting);
  if (rivals.length === 0) return original;
  return refuse(
    target,
    `it could be any of ${fitting.map(({ name }) => name).join(', ')}. Give one of these names.`,
  );
}

/** A `@Bean` method with no known class must not run to show it. Its name, or what it says that it returns, has to do. */
function seemsToMake({ name, type, owner, method }: BeanDefinition, target: Class): boolean {
  if (type || !owner) return false;
  const returned = /\breturn (?:await )?new (?:[\w$]+\.)*([\w$]+)/g;
  const source = String(findDeclaredMethod(owner.type!, method!));
  return (
    name === decapitalize(target.name) ||
    [...source.matchAll(returned)].some(([, each]) => each === target.name)
  );
}

/** What is no component here is added, so that a controller can be tested without the classes behind it. */
function addition(
  target: Class | string,
): Pick<BeanDefinition, 'name' | 'interfaces' | 'place' | 'order' | 'isPrimary'> {
  const place = typeof target === 'string' ? target : target.name;
  return { name: place === target ? place : decapitalize(place), place, isPrimary: false };
}

function refuse(target: Class | string, problemAndFix: string): never {
  const label = typeof target === 'string' ? `"${target}"` : target.name;
  throw new ConfigurationError('DS_INVALID_OPTION', `The override of ${label}: ${problemAndFix}`);
}
