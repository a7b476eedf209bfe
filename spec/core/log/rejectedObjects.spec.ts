import { expect } from 'chai';
import { PostMapping, RequestBody, RequestParam, RestController, Validated } from 'dispatcher-servlet';
import { Size, Valid } from 'dispatcher-servlet/validation';
import { inspect } from 'node:util';
import { z } from 'zod';
import { serve } from '../../support/serve.js';

const SECRET = 'hunter2-hunter2';

const signUp = z
  .object({ word: z.string() })
  .superRefine(({ word }, context) => context.addIssue(`${word} is weak`));

@RestController()
class Accounts {
  @PostMapping('/whole') whole(@Valid(signUp) @RequestBody() _body: object) {}
  @PostMapping('/nested') nested(@Valid(z.object({ user: signUp })) @RequestBody() _body: object) {}
}

@Validated()
@RestController()
class Logins {
  @PostMapping('/login') login(
    @RequestParam() @Size({ min: 20, message: '${validatedValue} is weak' }) word: string,
  ) {
    return word;
  }
}

describe('The log gets no value that is quoted by', () => {
  for (const [what, status, send] of [
    ['an error of a whole object', 400, (app) => app.post('/whole', { json: { word: SECRET } })],
    ['an error of a nested object', 400, (app) => app.post('/nested', { json: { user: { word: SECRET } } })],
    ['a ConstraintViolationException', 500, (app) => app.form('/login', `word=${SECRET}`)],
  ] as const) {
    it(what, async () => {
      const app = await serve([Accounts, Logins]);
      expect((await send(app)).status).to.equal(status);
      expect(inspect(app.log, { depth: null }))
        .to.include('*** is weak')
        .and.not.include(SECRET);
    });
  }
});
