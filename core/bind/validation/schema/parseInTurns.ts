import { setImmediate as nextTurn } from 'node:timers/promises';
import { emptyRecord, isPlainObject } from '../../../lang/types.js';
import { MILLISECONDS_AT_A_STRETCH } from '../../../lang/Pace.js';
import { mayWait } from './mayWait.js';
import { type ZodContext, ZodMeter, type ZodNode, type ZodPayload, type ZodStep } from './ZodMeter.js';

type Definition = Record<string, unknown>;
type Outcome = ReturnType<ZodStep>;

/** Stands in for zod's own `parse` of a container, or gives nothing to leave a value to it. */
type TurnTaker = (payload: ZodPayload, context: ZodContext, parse: ZodStep) => Outcome | undefined;

/** Each step that waits holds several promises. No more than about this many are started at once. */
const MOST_WAITING = 2000;

/** zod starts all the members of a list or a record at once, however many of them wait, and never pauses. */
export function turnTakerFor(original: Definition, copy: Definition): TurnTaker | undefined {
  if (copy.type === 'array') return forList(copy, mayWait(original.element));
  // A record whose keys are listed has no more members than those.
  const isOpenRecord = copy.type === 'record' && !Reflect.get((copy.keyType as ZodNode)._zod, 'values');
  return isOpenRecord && mayWait(original.valueType) ? parseRecord : undefined;
}

function forList(def: Definition, elementsWait: boolean): TurnTaker {
  const checks = ((def.checks ?? []) as ZodNode[]).map((check) => check._zod.def);
  // zod refuses a list that is too long without looking at its elements.
  const longest = Math.min(
    ...checks.filter(({ check }) => check === 'max_length').map(({ maximum }) => Number(maximum)),
  );
  return (payload, context) => {
    const input = payload.value;
    if (!Array.isArray(input) || input.length > longest || !isMany(input.length, context)) return undefined;
    const output = (payload.value = new Array<unknown>(input.length));
    // zod has a far quicker way with objects in a parse that cannot wait.
    const inner = elementsWait ? context : { ...context, async: false };
    const start = (index: number): Outcome =>
      (def.element as ZodNode)._zod.run({ value: input[index], issues: [] }, inner);
    return inTurns(payload, context, input.length, start, (index, { value, issues }) => {
      output[index] = value;
      for (const issue of issues) issue.path = [index, ...(issue.path ?? [])];
    });
  };
}

function parseRecord(payload: ZodPayload, context: ZodContext, parse: ZodStep): Outcome | undefined {
  const input = payload.value;
  if (!isPlainObject(input)) return undefined;
  const keys = Object.keys(input);
  if (!isMany(keys.length, context)) return undefined;
  const output = (payload.value = {});
  const start = (index: number): Outcome => {
    const entry = emptyRecord();
    entry[keys[index]!] = input[keys[index]!];
    return parse({ value: entry, issues: [] }, context);
  };
  return inTurns(payload, context, keys.length, start, (_index, { value }) => Object.assign(output, value));
}

function isMany(count: number, context: ZodContext): boolean {
  return context.async === true && count + ZodMeter.of(context).promises > MOST_WAITING;
}

function inTurns(
  payload: ZodPayload,
  context: ZodContext,
  count: number,
  start: (index: number) => Outcome,
  keep: (index: number, member: ZodPayload) => void,
): Outcome {
  const meter = ZodMeter.of(context);
  const take = (index: number, member: ZodPayload): void => {
    keep(index, member);
    for (const issue of member.issues) payload.issues.push(issue);
  };
  let next = 0;
  const startSome = (): Promise<void>[] => {
    const waiting: Promise<void>[] = [];
    const most = meter.promises + MOST_WAITING;
    const due = performance.now() + MILLISECONDS_AT_A_STRETCH;
    while (next < count && meter.promises < most) {
      const index = next++;
      const member = start(index);
      if (member instanceof Promise) waiting.push(member.then((parsed) => take(index, parsed)));
      else take(index, member);
      if (meter.cutsShort(payload.issues)) next = count;
      if (index % 256 === 255 && performance.now() > due) break;
    }
    return waiting;
  };
  const finish = async (first: Promise<void>[]): Promise<ZodPayload> => {
    await Promise.all(first);
    while (next < count) {
      await nextTurn();
      await Promise.all(startSome());
    }
    return payload;
  };
  const first = startSome();
  return first.length === 0 && next >= count ? payload : finish(first);
}
