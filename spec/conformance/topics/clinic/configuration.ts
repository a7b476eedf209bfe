import { join } from 'node:path';
import type { Decimal } from 'decimal.js';
import type { Configuration } from '../../harness/cases.js';
import { home } from '../../harness/topics.js';

const resources = join(home, 'topics/clinic/resources');

export const options = {
  configLocation: join(resources, 'application.properties'),
  strictTypes: true,
  views: {
    directory: join(resources, 'templates'),
    helpers: {
      // Hibernate Validator reports in an order that changes from run to run.
      sorted: (texts: string[]) => texts.toSorted(),
      fixed: (value: Decimal | null) => value?.toFixed(2),
    },
  },
};

/** Both twins read the same settings, messages and templates. Each suite starts from the sample data. */
export const clinic = (name: string, properties: Record<string, string> = {}): Configuration => ({
  name,
  properties: {
    'spring.config.location': `file:${options.configLocation}`,
    'twin.directory': resources,
    ...properties,
  },
  options: { ...options, properties },
  echoViews: false,
});
