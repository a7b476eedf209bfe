import { unionOf } from '../../bind/type/composeTypes.js';
import { optionsOf, typeArgumentsOf, type TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { memoize } from '../../lang/lazily.js';
import { isSubclass } from '../../lang/types.js';
import { DeferredResult } from '../../web/async/DeferredResult.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { declaredResultOf } from '../parameterDescriptions.js';

/** The type of the body that a method answers with: the `Pet` of a `ResponseEntity<Pet>`. Null without the compile step. */
export const declaredBodyOf = memoize((method: HandlerMethod): TypeDescriptor | null => {
  const result = declaredResultOf(method);
  return result ? unwrap(result) : null;
});

function unwrap(type: TypeDescriptor): TypeDescriptor {
  const options = optionsOf(type).map((option) => {
    const isWrapper = isSubclass(option.getType(), HttpEntity) || option.getType() === DeferredResult;
    const [content] = isWrapper ? typeArgumentsOf(option) : [];
    return content ? unwrap(content) : option;
  });
  return options.length === 1 ? options[0]! : unionOf(options);
}
