import { turnTakerFor } from './parseInTurns.js';
import { ZodMeter, type ZodNode, type ZodPayload, type ZodRole, type ZodStep } from './ZodMeter.js';

type Definition = Record<string, unknown>;

const CONTAINERS = new Set<unknown>(['array', 'object', 'record', 'tuple', 'set', 'map']);
/** The members of a definition that hold a schema, or a list of them. */
const CHILDREN = 'element keyType valueType catchall items rest options left right innerType in out'.split(
  ' ',
);

const copies = new WeakMap<ZodNode, ZodNode>();

/** A twin of a zod 4 schema, each of whose steps goes through a `ZodMeter`. The original is left as it is. */
export function meteredCopyOf(schema: ZodNode): ZodNode {
  const known = copies.get(schema);
  if (known) return known;
  if (!schema._zod) return schema;

  const { def } = schema._zod;
  const copy = new schema._zod.constr(copyDefinition(def));
  // zod looks a schema's metadata up in its parent too.
  copy._zod.parent = schema;
  meter(copy, schema);
  copies.set(schema, copy);
  // zod takes a shape whose getters have not run for a recursive one, which is slower to parse.
  void copy._zod.def.shape;
  return copy;
}

function copyDefinition(def: Definition): Definition {
  const members = Object.getOwnPropertyDescriptors(def);
  const replace = (name: string, value: unknown): void => {
    members[name] = { value, enumerable: true, writable: true, configurable: true };
  };
  for (const name of CHILDREN) {
    const child = def[name] as ZodNode | ZodNode[] | null | undefined;
    if (child) replace(name, Array.isArray(child) ? child.map(meteredCopyOf) : meteredCopyOf(child));
  }
  if (def.checks) replace('checks', (def.checks as ZodNode[]).map(copyCheck));
  if (def.type === 'object') replace('shape', copyShape(def.shape as Record<PropertyKey, ZodNode>));
  if (def.type === 'lazy') {
    replace('getter', () => meteredCopyOf((def.getter as () => ZodNode)()));
    delete members._cachedInner;
  }
  return Object.defineProperties({}, members);
}

/** zod starts a schema's refinements together and awaits them in turn, so a later one would reject unheard. */
function copyCheck(original: ZodNode): ZodNode {
  if (original._zod.def.check !== 'custom') return original;
  const check = (payload: ZodPayload): unknown => {
    let outcome: unknown;
    try {
      outcome = original._zod.check!(payload);
    } catch (error) {
      outcome = Promise.reject(error);
    }
    if (outcome instanceof Promise) outcome.catch(() => {});
    return outcome;
  };
  return Object.create(original, {
    _zod: { value: Object.create(original._zod, { check: { value: check } }) },
  }) as ZodNode;
}

/** By getters, as a shape may lead back to its own schema. */
function copyShape(shape: Record<PropertyKey, ZodNode>): object {
  const copy = {};
  for (const key of Reflect.ownKeys(shape))
    Object.defineProperty(copy, key, { get: () => meteredCopyOf(shape[key]!), enumerable: true });
  return copy;
}

function meter(schema: ZodNode, { _zod: original }: ZodNode): void {
  const copy = schema._zod;
  const { def, run } = copy;
  const role: ZodRole = CONTAINERS.has(def.type)
    ? 'container'
    : def.type === 'intersection'
      ? def.type
      : 'other';
  const isRefined = ((def.checks ?? []) as ZodNode[]).some((check) => check._zod.def.check === 'custom');
  const hasChecks = run !== copy.parse;
  // Some schemas, such as `z.instanceof`, are given their check after they are made.
  if (original.check) copy.check = original.check;

  let parse = copy.parse;
  const parseInTurns = turnTakerFor(original.def, def);
  const step: ZodStep = (payload, context) => {
    const meter = ZodMeter.of(context);
    if (def.transform) meter.bound(payload.issues);
    const result = parseInTurns?.(payload, context, parse) ?? parse(payload, context);
    if (!isRefined) return result;
    const bound = (parsed: ZodPayload): ZodPayload => {
      meter.bound(parsed.issues);
      return parsed;
    };
    return result instanceof Promise ? result.then(bound) : bound(result);
  };
  const needsStep = isRefined || def.transform !== undefined || parseInTurns !== undefined;
  // zod replaces a schema's `parse` once it knows that the schema is not recursive.
  if (needsStep)
    Object.defineProperty(copy, 'parse', { get: () => step, set: (next: ZodStep) => (parse = next) });
  copy.run = (payload, context) =>
    ZodMeter.of(context).run(schema, hasChecks ? run : copy.parse, role, payload, context);
}
