import type { HandlerMethod, MethodParameter } from '../../../core/method/HandlerMethod.js';
import { ConfigurationError, forEachReportingAll } from '../../../core/lang/ConfigurationError.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { takesAllValues } from '../../../core/method/arguments/AllValuesMethodArgumentResolver.js';
import { PathVariable } from '../../../core/method/arguments/namedValueResolvers.js';
import { erasedPlacesOf } from '../../../core/method/erasedPlaces.js';
import { declaredParameterOf, mistakeIn } from '../../../core/method/parameterDescriptions.js';
import type { RequestMappingInfo } from '../../mapping/RequestMappingInfo.js';

type Routes = ReadonlyMap<RequestMappingInfo, HandlerMethod>;

const MOST_LISTED_PLACES = 50;

/**
 * Refuses a `@PathVariable` that a pattern lacks, or an optional one that all its method's patterns lack. Without
 * the compile step that shows only on a request, as in Spring.
 */
export function checkPathVariables(routes: Routes): void {
  const uses = [...routes].flatMap(([mapping, method]) =>
    method.getMethodParameters().map((parameter) => ({ mapping, parameter })),
  );
  forEachReportingAll(uses, ({ mapping, parameter }) => {
    const name = variableOf(parameter);
    if (!name) return;
    const patterns = mapping.getPathPatternsCondition().getPatterns();
    const lacking = patterns.filter(({ variableNames }) => !variableNames.includes(name));
    const isOptional =
      parameter.isOptional() || parameter.getParameterAnnotation(PathVariable)!.required === false;
    if (lacking.length === 0 || (isOptional && lacking.length < patterns.length)) return;
    const fix = "Add it, or name the variable that is meant, as in @PathVariable('id').";
    throw mistakeIn(
      parameter,
      'DS_INVALID_MAPPING',
      `the pattern "${String(lacking[0])}" has no {${name}}. ${fix}`,
    );
  });
}

function variableOf(parameter: MethodParameter): string | null {
  const attributes = parameter.getParameterAnnotation(PathVariable);
  if (!attributes || attributes.defaultValue !== undefined || !declaredParameterOf(parameter)) return null;
  const name = takesAllValues(parameter) ? null : (attributes.name ?? parameter.getParameterName());
  return name?.includes('${') ? null : name;
}

/** Tells once of all the places where an erased type lets in whatever a client sends. */
export function reportErasedTypes(routes: Routes, isStrict: boolean, logger: Logger): void {
  const parameters = [...routes.values()].flatMap((method) => method.getMethodParameters());
  const places = [...new Set(parameters.flatMap(erasedPlacesOf))];
  if (places.length === 0) return;
  const more = places.length > MOST_LISTED_PLACES ? `; and ${places.length - MOST_LISTED_PLACES} more` : '';
  const message =
    `These take what a client sends unconverted and unchecked, because their types were erased: ` +
    `${places.slice(0, MOST_LISTED_PLACES).join('; ')}${more}. Compile with "dispatcher-servlet build", its ` +
    'register hook or its plugin, or state each type in @Field(…) or { type }, where Object means "anything".';
  if (isStrict) throw new ConfigurationError('DS_ERASED_TYPE', message);
  logger.warn({}, `DS_ERASED_TYPE: ${message}`);
}
