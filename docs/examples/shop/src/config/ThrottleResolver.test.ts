import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MockHttpServletRequest, MockHttpServletResponse } from 'dispatcher-servlet/testing';
import { Throttled } from '../domain/errors.js';
import { ThrottleResolver } from './ThrottleResolver.js';

it('answers a throttled call with 429 and the time to wait', () => {
  const request = new MockHttpServletRequest('GET', '/x');
  const response = new MockHttpServletResponse();
  const ex = new Error('No quote', { cause: new Throttled(30) });

  const mv = new ThrottleResolver().resolveException(request, response, null, ex);

  assert.equal(mv?.isEmpty(), true);
  assert.equal(response.getStatus(), 429);
  assert.equal(response.getHeader('Retry-After'), '30');
});
