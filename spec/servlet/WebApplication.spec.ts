import { expect } from 'chai';
import {
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  PathVariable,
  ProblemDetail,
  RestController,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { serve } from '../support/serve.js';

describe('WebApplication', () => {
  class UserNotFound extends Error {}

  @RestController()
  class Users {
    @GetMapping('/users/{id}')
    async find(@PathVariable() id: number) {
      if (id === 1) return { id };
      throw new UserNotFound(`No user ${id}`);
    }
  }

  @RestControllerAdvice()
  class Problems {
    @ExceptionHandler()
    notFound(ex: UserNotFound) {
      return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
    }
  }

  it('offers to keep an idle connection for a minute, as Tomcat does', async () => {
    const { get } = await serve([Users]);
    expect((await get('/users/1')).headers['keep-alive']).to.equal('timeout=60');
  });

  it('serves a controller, and answers its error with advice', async () => {
    const { get } = await serve([Users, Problems]);
    expect((await get('/users/1')).json).to.eql({ id: 1 });
    const missing = await get('/users/7');
    expect(missing.status).to.equal(404);
    expect(missing.headers['content-type']).to.equal('application/problem+json');
    expect(missing.json).to.eql({ title: 'Not Found', status: 404, detail: 'No user 7' });
    expect((await get('/nowhere')).json).to.include({ status: 404, error: 'Not Found', path: '/nowhere' });
  });
});
