import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { PathVariable } from '../../core/method/arguments/namedValueResolvers.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { mistakeIn } from '../../core/method/parameterDescriptions.js';

/** Where a mistake is said to be by code that builds a mapping without knowing its method. */
export const SOME_MAPPING = 'A RequestMappingInfo';

/** Runs such code, and names the method in its mistakes. */
export function buildingFor<T>(place: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    const [, problem] = error.message.split(`${SOME_MAPPING}: `);
    throw problem === undefined ? error : new ConfigurationError(error.code, `${place}: ${problem}`);
  }
}

/** Node's routers write a variable as `/:id`. Here that is literal text, so the route would only ever give 404. */
export function rejectColonVariables(path: string, handlerMethod: HandlerMethod): void {
  for (const parameter of handlerMethod.getMethodParameters()) {
    const variable = parameter.getParameterAnnotation(PathVariable);
    const name = variable && (variable.name ?? parameter.getParameterName());
    if (!name || !path.split('/').includes(`:${name}`)) continue;
    throw mistakeIn(parameter, 'DS_INVALID_MAPPING', `":${name}" in ${path} is plain text. Write {${name}}.`);
  }
}
