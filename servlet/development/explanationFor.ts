import { causeChain, describeThrown } from '../../core/lang/errors.js';
import type { NearRoute } from './nearestRoutes.js';
import { MOST_CAUSES, placeOf } from './renderDevelopmentPage.js';
import { framesOf } from './sourceFrames.js';
import type { Step } from './Timeline.js';

/** What the development page says, as data for the body that a client other than a browser gets. */
export function explanationFor(
  error: Error,
  steps: readonly Step[],
  nearestRoutes?: readonly NearRoute[],
): object {
  const chain = causeChain(error)
    .slice(0, MOST_CAUSES)
    .map((link) => ({
      error: describeThrown(link),
      at: framesOf(link)
        .filter(({ isApplication }) => isApplication)
        .map(placeOf),
    }));
  const dispatch = steps.map(({ stage, subject, outcome }) => `${stage} ${subject}: ${outcome}`);
  return {
    chain,
    dispatch,
    ...(nearestRoutes && {
      nearestRoutes: nearestRoutes.map(({ route, handler, missed }) => ({ route, handler, missed })),
    }),
  };
}
