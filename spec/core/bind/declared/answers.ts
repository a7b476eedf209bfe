import { expect } from 'chai';
import {
  ControllerAdvice,
  DeferredResult,
  GetMapping,
  ResponseEntity,
  RestController,
} from 'dispatcher-servlet';
import { serveTyped } from './client.js';

enum Size {
  S,
  L,
}
interface Named {
  name: string;
}
class Secretive {
  protected token = 't';
}
class User extends Secretive implements Named {
  name = 'al';
  password = 'p';
  size = Size.L;
  get initial() {
    return this.name[0];
  }
  async getFriends() {
    return [];
  }
}

@RestController()
class Answers {
  @GetMapping('/nested') nested(): unknown {
    return { users: new Map([['a', [new User()]]]) };
  }
  @GetMapping('/user') user() {
    return new User();
  }
  @GetMapping('/enums') async enums() {
    return ResponseEntity.ok({ sizes: [Size.S], count: 0 });
  }
  @GetMapping('/enum') one(): Size {
    return Size.L;
  }
  @GetMapping('/omitted') omitted(): Pick<User, 'name' | 'initial'>[] {
    return [new User()];
  }
  @GetMapping('/row') row(): Named {
    const row = { name: 'al', hash: 'h' };
    return row;
  }
  @GetMapping('/deferred') deferred(fails = false) {
    const result = new DeferredResult<{ size: Size }>();
    if (fails) result.setErrorResult({ error: 'late' });
    else result.setResult({ size: Size.L });
    return result;
  }
  @GetMapping('/implemented') implemented(): Named {
    return new User();
  }
}

@ControllerAdvice()
class Envelope {
  supports() {
    return true;
  }
  beforeBodyWrite(data: unknown) {
    return { data };
  }
}

const USER = { name: 'al', password: 'p', size: 'L', initial: 'a' };

describe('An answer of a declared type', () => {
  it("shows an instance's properties wherever it is, in JSON and XML", async () => {
    const { get, served } = await serveTyped([Answers]);
    expect(await get('/nested')).to.eql({ users: { a: [USER] } });
    expect((await served.get('/user', { accept: 'application/xml' })).text).to.equal(
      '<User><initial>a</initial><name>al</name><password>p</password><size>L</size></User>',
    );
  });

  it('has numeric enums by name, also within what advice adds', async () => {
    expect(await (await serveTyped([Answers])).get('/enum')).to.equal('L');
    expect(await (await serveTyped([Answers, Envelope])).get('/enums')).to.eql({
      data: { sizes: ['S'], count: 0 },
    });
  });

  it("is that of a DeferredResult's result, and not of its error result", async () => {
    const { get } = await serveTyped([Answers]);
    expect(await get('/deferred')).to.eql({ size: 'L' });
    expect(await get('/deferred?fails=true')).to.eql({ error: 'late' });
  });

  it('lacks the members that an object type does not have, unless a class implements it', async () => {
    const { get } = await serveTyped([Answers]);
    expect(await get('/omitted')).to.eql([{ name: 'al', initial: 'a' }]);
    expect(await get('/row')).to.eql({ name: 'al' });
    expect(await get('/implemented')).to.eql(USER);
  });
});
