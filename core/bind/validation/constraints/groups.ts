import { createAnnotation, findOwnAnnotation } from '../../../lang/annotations.js';
import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import { type Class, classHierarchy } from '../../../lang/types.js';

/** A name or a class. Asking for a class also asks for the classes that it extends. */
export type Group = string | Class;

/** The group of the constraints that name none, and the one that `@Valid()` asks for. Its name does as well. */
export abstract class Default {}

/**
 * Makes a group stand for several, which are validated in turn until one has a violation. On a class with
 * constraints it redefines `Default`, and lists that class for the constraints that name no group.
 */
export const GroupSequence = createAnnotation('GroupSequence', (groups: readonly Group[]) => groups);

/** The groups that are validated together. */
export type Stage = ReadonlySet<Group>;

type Runs = readonly (readonly Stage[])[];

const BY_DEFAULT = [[new Set([Default])]];

/** What is prepared for a stage is found by its identity. Names can be made up at run time, and so without end. */
const knownRuns: (readonly [readonly Group[], Runs])[] = [];
const MOST_KEPT = 100;

export function canonical(group: Group): Group {
  return group === 'Default' ? Default : group;
}

/** Runs of stages. Each run is independent of the others, and ends at its first stage with a violation. */
export function runsFor(groups: readonly Group[]): Runs {
  if (groups.length === 0) return BY_DEFAULT;
  const known = knownRuns.find(
    ([asked]) => asked.length === groups.length && asked.every((each, index) => each === groups[index]),
  );
  if (known) return known[1];
  const runs = makeRuns(groups);
  if (knownRuns.length < MOST_KEPT) knownRuns.push([[...groups], runs]);
  return runs;
}

function makeRuns(groups: readonly Group[]): Runs {
  const plain = groups.filter((group) => !sequenceOf(group));
  const sequences = groups.filter((group) => sequenceOf(group));
  return [
    ...(plain.length > 0 ? [[new Set(plain.flatMap(withBases))]] : []),
    ...sequences.map((group) => flatten(group, []).map((each) => new Set(withBases(each)))),
  ];
}

/** What `Default` stands for in a class that redefines it. */
export function defaultStagesOf(type: Class): readonly Stage[] | undefined {
  const owner = classHierarchy(type).find(sequenceOf);
  if (!owner) return undefined;
  const groups = sequenceOf(owner)!;
  if (!groups.includes(owner)) throw mistake(owner, `lacks ${owner.name} itself. List it`);
  return groups
    .flatMap((group) => (group === owner ? [Default] : flatten(group, [owner])))
    .map((group) => new Set(withBases(group)));
}

function sequenceOf(group: Group): readonly Group[] | undefined {
  return typeof group === 'string' ? undefined : findOwnAnnotation(GroupSequence, group);
}

function flatten(group: Group, outer: readonly Class[]): Group[] {
  if (!group) throw mistake(outer.at(-1)!, 'holds an undefined group. Break the import cycle');
  const sequence = sequenceOf(group);
  if (!sequence) return [group];
  const type = group as Class;
  if (outer.includes(type)) throw mistake(type, 'contains itself. Take it out');
  return sequence.flatMap((each) => flatten(each, [...outer, type]));
}

function withBases(group: Group): Group[] {
  return typeof group === 'string' ? [canonical(group)] : classHierarchy(group);
}

function mistake(owner: Class, problem: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_CONSTRAINT', `${owner.name}: its @GroupSequence ${problem}.`);
}
