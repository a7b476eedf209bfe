import { get, suite } from '../../harness/cases.js';
import { pathOf, worlds } from './worlds.js';

export { javaSources } from './java.js';

// The message and the exception tell apart two ways to the same status.
const details = {
  properties: { 'spring.web.error.include-message': 'always', 'spring.web.error.include-exception': 'true' },
  options: { error: { includeMessage: 'always', includeException: true } },
};

export const suites = worlds.map(({ name, throws }) =>
  suite(
    { name, ...details },
    throws.map((thrown) => get(pathOf(thrown))),
  ),
);
