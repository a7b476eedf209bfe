import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { findAnnotation } from '../../../core/lang/annotations.js';
import { auditCopies } from '../../../core/lang/copies.js';
import { declarationOf } from '../../../core/lang/declaredTypes.js';
import libraries from '../../../core/lang/libraries.cjs';
import type { Logger } from '../../../core/lang/Logger.js';
import { doubtedNamesIn, isMinified } from '../../../core/lang/renaming.js';
import { type Class, classOf, listOf } from '../../../core/lang/types.js';
import { Controller } from '../../../core/method/Controller.js';
import type { AuditWarning } from '../../../resolvers/explain/auditExceptionHandlers.js';
import { BasicErrorController } from '../../error/BasicErrorController.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';

/** Warns of what the way that an application was installed, compiled or bundled may have done to it. */
export function auditBuild(
  context: ApplicationContext,
  { scan }: WebApplicationOptions,
  logger: Logger,
): void {
  const types = [...new Set(context.getBeans().map(classOf))];
  const warnings = [...auditCopies(), ...findRenamed(types)];
  if (listOf(scan).length > 0 && !registryOf(context).hasScannedClasses) {
    const message =
      '"scan" found no exported class. Point it at the modules of your components. A bundle has none: list its ' +
      'classes under "components".';
    warnings.push({ code: 'DS_EMPTY_SCAN', message });
  }
  for (const { code, message } of warnings) logger.warn({ code }, `${code}: ${message}`);
}

function findRenamed(types: readonly Class[]): AuditWarning[] {
  const bundled = types
    .filter(
      (type) => type !== BasicErrorController && findAnnotation(Controller, type) && !declarationOf(type),
    )
    .filter((type) => libraries.home === undefined || (type.name.length <= 2 && isMinified(type)));
  const places = [...bundled.map(({ name }) => name), ...types.flatMap(doubtedNamesIn)];
  if (places.length === 0) return [];
  const message =
    `A bundler or minifier may have renamed ${places.join('; ')}. Request parameters, beans, model attributes, ` +
    'exceptions and stored sessions go by such names. Bundle with dispatcher-servlet/plugin, or bundle what ' +
    '"dispatcher-servlet build" has made.';
  return [{ code: 'DS_CHANGED_NAMES', message }];
}
