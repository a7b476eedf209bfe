import type { DeclaredAnswer, DeclaredBehaviour, DeclaredCase } from '../../core/lang/declaredBehaviour.js';
import { declarationOf } from '../../core/lang/declaredTypes.js';
import { type Class, classHierarchy, classOf } from '../../core/lang/types.js';
import { ErrorLineage } from '../../core/web/exceptions/ErrorLineage.js';

/** What the compile step found an object's method to do. There is nothing if it did not see the method. */
export function behaviourOf(bean: object, method: string): DeclaredBehaviour | undefined {
  for (const type of classHierarchy(classOf(bean))) {
    const found = declarationOf(type)?.behaviours?.find(({ name }) => name === method);
    if (found || Object.hasOwn(type.prototype, method)) return found;
  }
  return undefined;
}

/** How a method that is handed an error can end, for this error and its causes. */
export function answersFor(
  { answers = [{ kind: 'value' }], cases = [] }: DeclaredBehaviour,
  [error, ...causes]: readonly Error[],
): readonly DeclaredAnswer[] {
  const own = nearestCase(
    cases.filter(({ ofCause }) => !ofCause),
    error!,
  );
  const ofCauses = causes.map((cause) =>
    nearestCase(
      cases.filter(({ ofCause }) => ofCause),
      cause,
    ),
  );
  const found = [own, ...ofCauses].flatMap((each) => each?.answers ?? []);
  // Whether the method looks as far as a later cause is not recorded.
  return own || ofCauses[0] ? found : [...found, ...answers];
}

function nearestCase(cases: readonly DeclaredCase[], error: Error): DeclaredCase | undefined {
  const lineage = ErrorLineage.of(error);
  const depthOf = ({ type }: DeclaredCase): number => {
    const known = type.get?.() as Class | undefined;
    const depth = lineage.classes.findIndex((each) => (known ? each === known : each?.name === type.name));
    return depth >= 0 ? depth : known && error instanceof known ? lineage.classes.length : Infinity;
  };
  return cases.filter((each) => depthOf(each) < Infinity).sort((a, b) => depthOf(a) - depthOf(b))[0];
}
