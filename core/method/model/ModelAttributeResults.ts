import { isBeanClass } from '../../bind/beans/BeanProperty.js';
import { BindingResult, recorderOf } from '../../bind/validation/BindingResult.js';
import { classOf, isPromiseLike } from '../../lang/types.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { isRedirect } from '../../web/model/View.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';

/**
 * Gives each object in a page's model a `BindingResult` if it has none. A form that is shown for the first time
 * is then printed by the same editors and formatters that will read it.
 */
export async function updateBindingResults(
  webRequest: ServletWebRequest,
  container: ModelAndViewContainer,
  binderFactory: WebDataBinderFactory,
): Promise<void> {
  if (isRedirect(container.getView())) return;
  const model = container.getModel();
  for (const [name, value] of model) {
    const key = BindingResult.MODEL_KEY_PREFIX + name;
    const present = model.get(key);
    const lacksFormats = present instanceof BindingResult && !recorderOf(present).printer;
    if (!isBindingCandidate(value) || (model.has(key) && !lacksFormats)) continue;
    const binder = binderFactory.createBinder(webRequest, value, name);
    const result = (isPromiseLike(binder) ? await binder : binder).getBindingResult();
    if (lacksFormats) recorderOf(present).printer = recorderOf(result).printer;
    else model.set(key, result);
  }
}

function isBindingCandidate(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || value instanceof BindingResult) return false;
  return isBeanClass(classOf(value)) && !(Symbol.iterator in value);
}
