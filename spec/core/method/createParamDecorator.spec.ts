import { expect } from 'chai';
import {
  ControllerAdvice,
  createParamDecorator,
  ExceptionHandler,
  GetMapping,
  Model,
  ModelAttribute,
  Principal,
  RequestParam,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { serve, startUpError } from '../../support/serve.js';

interface User {
  name: string;
}

const CurrentUser = createParamDecorator(async (request) => {
  const name = request.getHeader('x-user');
  if (!name) throw new ResponseStatusException(401);
  return { name };
});

const Setting = createParamDecorator((request, parameter, name?: string) =>
  request.getHeader(`x-${name ?? parameter.getParameterName()}`),
);

class Denied extends Error {}

@RestController()
class Accounts {
  @GetMapping('/me') me(@CurrentUser() user: User) {
    return user;
  }
  @GetMapping('/settings') settings(@Setting() theme: string, @Setting('zone') other: string) {
    return [theme, other];
  }
  @GetMapping('/typed') typed(@CurrentUser() a: Principal, @CurrentUser() b: Map<string, string>) {
    return [a, b];
  }
  @GetMapping('/checked') checked(@Setting() @Valid(z.enum(['dark'])) theme: string) {
    return theme;
  }
  @GetMapping('/model') model(model: Model) {
    return model.getAttribute('theme');
  }
  @GetMapping('/denied') denied() {
    throw new Denied();
  }
}

@ControllerAdvice()
class Shared {
  @ModelAttribute('theme') theme(@Setting() theme: string) {
    return theme;
  }
  @ExceptionHandler() denied(@CurrentUser() user: User, _ex: Denied) {
    return ResponseEntity.status(403).body(user);
  }
}

describe('createParamDecorator', () => {
  const get = async (path, headers = { 'x-user': 'ann', 'x-theme': 'dark', 'x-zone': 'UTC' }) =>
    (await serve([Accounts, Shared])).get(path, headers);

  it('supplies the awaited value, with nothing registered', async () => {
    expect((await get('/me')).json).to.eql({ name: 'ann' });
  });

  it("passes on the parameter and the decorator's arguments", async () => {
    expect((await get('/settings')).json).to.eql(['dark', 'UTC']);
  });

  it('outranks what the type of the parameter would have given it', async () => {
    expect((await get('/typed')).json).to.eql([{ name: 'ann' }, { name: 'ann' }]);
  });

  it('sends what it throws to the exception resolvers', async () => {
    expect((await get('/me', {})).status).to.equal(401);
  });

  it('combines with @Valid', async () => {
    expect((await get('/checked')).text).to.equal('dark');
    expect((await get('/checked', { 'x-theme': 'pink' })).status).to.equal(400);
  });

  it('works in a @ModelAttribute method', async () => {
    expect((await get('/model')).text).to.equal('dark');
  });

  it('works in an exception handler', async () => {
    const { status, json } = await get('/denied');
    expect([status, json]).to.eql([403, { name: 'ann' }]);
  });

  it('fails the start-up beside a decorator that supplies the parameter too', async () => {
    @RestController()
    class Torn {
      @GetMapping('/') show(@Setting() @RequestParam() _theme: string) {}
    }
    expect((await startUpError([Torn])).message).to.match(
      /^DS_AMBIGUOUS_PARAMETER: Torn.show.*@RequestParam/,
    );
  });
});
