import { HttpEntity } from '../../http/HttpEntity.js';
import { ResponseEntity } from '../../http/ResponseEntity.js';
import { isPromiseLike } from '../../lang/types.js';
import type { Wait } from '../../web/async/WebAsyncManager.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';

type PendingEntity = HttpEntity<PromiseLike<unknown>>;

/** As in `ResponseEntity.ok(repository.find(id))`, where Java would have had the value. */
export function hasPendingBody(value: unknown): value is PendingEntity {
  return value instanceof HttpEntity && isPromiseLike(value.getBody());
}

/** The same entity, with what its promise gives as the body. */
export async function awaitBody(
  entity: PendingEntity,
  webRequest: ServletWebRequest,
  wait: Wait,
): Promise<HttpEntity> {
  const body = await webRequest
    .getRequest()
    .getAsyncManager()
    .startCallableProcessing(entity.getBody()!, wait);
  return entity instanceof ResponseEntity
    ? new ResponseEntity(body, entity.getHeaders(), entity.getStatusCode())
    : new HttpEntity(body, entity.getHeaders());
}
