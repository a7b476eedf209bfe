import { WebApplication } from 'dispatcher-servlet';
import { Absence } from './Absence.js';
import { Choices } from './Choices.js';
import { Classes } from './Classes.js';
import { Containers } from './Containers.js';
import { Features, Resources } from './Features.js';
import { Injection, ListPrices, Weights } from './Injection.js';
import { Names } from './Names.js';
import { Problems } from './Problems.js';
import { Stamp } from './scanned/Stamp.js';
import { Shapes } from './Shapes.js';

const controllers = [Absence, Choices, Classes, Containers, Features, Injection, Names, Shapes];

export function createApplication() {
  return WebApplication.create({
    components: [...controllers, ListPrices, Problems, Resources, Stamp, Weights],
    views: 'resources/templates',
    messages: 'resources/messages',
    xml: true,
    openApi: true,
    strictTypes: true,
    error: {
      includeException: true,
      includeMessage: 'always',
      includeBindingErrors: 'always',
      includeStacktrace: 'on_param',
    },
  });
}
