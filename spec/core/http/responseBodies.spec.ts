import { expect } from 'chai';
import { ControllerAdvice, GetMapping, RestController } from 'dispatcher-servlet';
import { serve, startUpError } from '../../support/serve.js';

async function answerTo(value, accept = 'application/json', advice = []) {
  @RestController()
  class Values {
    @GetMapping('/') value() {
      return value;
    }
  }
  const app = await serve([Values, ...advice], { xml: true });
  const { status, text, bytes } = await app.get('/', { accept });
  return { status, text, bytes, errors: app.errors() };
}

describe('a response body', () => {
  const rich = {
    id: 2n ** 63n - 1n,
    tags: new Set(['a', 'b']),
    byId: new Map([['k', new Date(0)]]),
    gone: undefined,
  };

  it('keeps a Map, a Set and a bigint in JSON', async () => {
    expect((await answerTo(rich)).text).to.equal(
      '{"id":9223372036854775807,"tags":["a","b"],"byId":{"k":"1970-01-01T00:00:00.000Z"}}',
    );
  });

  it('keeps a Map, a Set and a bigint in XML', async () => {
    expect((await answerTo(rich, 'application/xml')).text).to.equal(
      '<Map><id>9223372036854775807</id><tags>a</tags><tags>b</tags><byId><k>1970-01-01T00:00:00.000Z</k></byId></Map>',
    );
  });

  for (const type of ['application/json', 'application/xml']) {
    const cycle = { secret: 'first', all: new Set() };
    cycle.all.add(new Map([['back', cycle]]));
    const throwing = {
      secret: 'first',
      get broken() {
        throw new Error('Broken');
      },
    };

    for (const [what, value] of Object.entries({ 'a cycle': cycle, 'a getter that throws': throwing })) {
      it(`becomes a clean 500 when ${type} meets ${what}`, async () => {
        const { status, text, errors } = await answerTo(value, type);
        expect(status).to.equal(500);
        expect(text).to.include('Internal Server Error').and.not.include('first');
        expect(errors).to.have.length(1);
      });
    }

    it(`shows in ${type} only what toJSON gives`, async () => {
      class User {
        password = 'secret';
        toJSON() {
          return { name: 'ann' };
        }
      }
      expect((await answerTo(new User(), type)).text)
        .to.include('ann')
        .and.not.include('secret');
    });
  }

  it('is encoded in UTF-16 for a client that asks for it', async () => {
    const { bytes } = await answerTo(['é'], 'application/json;charset=UTF-16LE');
    expect(bytes.toString('utf16le')).to.equal('["é"]');
  });
});

describe('body advice', () => {
  it('may answer with a promise', async () => {
    @ControllerAdvice()
    class Envelope {
      supports = () => true;
      async beforeBodyWrite(data) {
        return { data };
      }
    }
    expect((await answerTo([1], '*/*', [Envelope])).text).to.equal('{"data":[1]}');
  });

  it('is told how to mend itself when it wraps a string in an object', async () => {
    @ControllerAdvice()
    class Envelope {
      supports = () => true;
      beforeBodyWrite = (data) => ({ data });
    }
    const { status, errors } = await answerTo('text', '*/*', [Envelope]);
    expect(status).to.equal(500);
    expect(errors[0].message).to.include('StringHttpMessageConverter').and.include('supports()');
  });

  it('fails the start-up when it has no supports()', async () => {
    @ControllerAdvice()
    class Envelope {
      beforeBodyWrite() {}
    }
    expect((await startUpError([Envelope])).message).to.match(/^DS_INVALID_BODY_ADVICE: Envelope/);
  });
});
