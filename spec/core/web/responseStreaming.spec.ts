import { expect } from 'chai';
import { Cookie, GetMapping, HttpServletResponse, RestController } from 'dispatcher-servlet';
import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, serve } from '../../support/serve.js';
import { Completions, open, plateauOf, silentClient } from './async/support.js';

const BLOCK = Buffer.alloc(64 * 1024, 'x');
const GET = 'GET / HTTP/1.1\r\nHost: x\r\n\r\n';
const THEN_NEXT = 'GET /next HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n';

function writing(write, ...components) {
  @RestController()
  class Writing {
    @GetMapping('/') async root(response: HttpServletResponse) {
      await write(response);
    }
    @GetMapping('/next') next() {
      return 'next';
    }
  }
  return serve([Writing, ...components]);
}

describe('A handler that writes the response itself', () => {
  const TARGETS = {
    'the output stream': (response) => response.getOutputStream(),
    "Node's response": (response) => response.raw,
  };
  for (const [name, targetOf] of Object.entries(TARGETS)) {
    describe(`through ${name}`, () => {
      it('is held back by a slow client, and its source is closed when that leaves', async () => {
        let read = 0;
        const source = new Readable({
          read() {
            this.push(read++ < 4000 ? BLOCK : null);
          },
        });
        const completions = new Completions();
        const server = await writing((response) => pipeline(source, targetOf(response)), completions);
        const socket = silentClient(server, '/');
        expect(await plateauOf(() => read)).to.be.below(1000);
        socket.destroy();
        await eventually(() => completions.errors.length > 0);
        expect([source.destroyed, completions.errors.length, server.errors()]).to.eql([true, 1, []]);
      });

      it('gets all of a pipe sent that it did not await', async () => {
        async function* slow() {
          yield await sleep(5, BLOCK);
          yield await sleep(5, 'end');
        }
        const server = await writing((response) => void Readable.from(slow()).pipe(targetOf(response)));
        expect((await server.get('/')).text).to.equal(`${BLOCK}end`);
      });

      it('gets an error page when such a pipe fails at once, and a broken connection when later', async () => {
        let first = [];
        async function* failing() {
          yield* first;
          await sleep(10);
          throw new Error('no disk');
        }
        const server = await writing((response) => void Readable.from(failing()).pipe(targetOf(response)));
        expect((await server.get('/')).json.status).to.equal(500);
        first = [BLOCK];
        expect((await (await open(server, '/')).rest()).complete).to.equal(false);
        expect(server.errors().map(({ err }) => err.message)).to.eql(['no disk', 'no disk']);
      });

      it('has the source of such a pipe closed when the client leaves', async () => {
        const source = new PassThrough();
        source.write(BLOCK);
        const server = await writing((response) => void source.pipe(targetOf(response)));
        (await open(server, '/')).leave();
        await once(source, 'close');
        expect([(await server.get('/next')).text, server.errors()]).to.eql(['next', []]);
      });

      it('keeps the status, headers and cookies that were set before', async () => {
        const server = await writing((response) => {
          response.setStatus(201);
          response.setHeader('Access-Control-Allow-Origin', '*');
          response.addCookie(new Cookie('a', '1'));
          targetOf(response).end('body');
        });
        const { status, headers, text } = await server.get('/');
        expect([status, headers['access-control-allow-origin'], headers['set-cookie'], text]).to.eql([
          201,
          '*',
          'a=1',
          'body',
        ]);
      });
    });
  }

  it('harms nothing by writing after the end', async () => {
    let late;
    const server = await writing((response) => {
      const [writer, out, raw] = [response.getWriter(), response.getOutputStream(), response.raw];
      writer.write('done');
      late = () => {
        for (const each of [writer, out, raw, response.getOutputStream()]) each.write('late');
        raw.setHeader('X-Late', '1').writeHead(500).end('late');
        for (const each of [writer, out]) each.flush();
        response.sendError(500);
      };
      raw.once('prefinish', late);
    });
    const wire = await server.raw(GET + THEN_NEXT);
    late();
    expect(wire)
      .to.match(/\r\n\r\ndoneHTTP\/1.1 200 .*next$/s)
      .and.not.match(/late/i);
  });

  it('may reuse its buffer once a write has called back', async () => {
    const server = await writing(async (response) => {
      const buffer = Buffer.alloc(2);
      for (const letter of 'abc')
        await new Promise((done) => response.getOutputStream().write(buffer.fill(letter), done));
    });
    expect((await server.get('/')).text).to.equal('aabbcc');
  });

  it('keeps its writer through reset()', async () => {
    const server = await writing((response) => {
      const writer = response.getWriter();
      writer.write('first');
      response.reset();
      writer.write('second');
    });
    expect((await server.get('/')).text).to.equal('second');
  });

  it('sends the head on a flush, even for HEAD', async () => {
    const server = await writing((response) => {
      response.getWriter().write('dropped');
      response.flushBuffer();
      return once(response.raw, 'close');
    });
    expect((await server.send('HEAD', '/')).status).to.equal(200);
  });

  it('resets the connection of an HTTP/1.0 client, to which a close would mean a whole body', async () => {
    const server = await writing(async (response) => {
      response.flushBuffer();
      await sleep(20);
      throw new Error('halfway');
    });
    expect(await server.raw('GET / HTTP/1.0\r\n\r\n').catch(({ code }) => code)).to.equal('ECONNRESET');
  });

  describe('and declares a Content-Length', () => {
    const declaring = (length, flush) =>
      writing((response) => {
        response.setHeader('Content-Length', length);
        response.setHeader('Transfer-Encoding', 'chunked');
        response.getWriter().write('abc');
        if (flush) response.flushBuffer();
        response.getWriter().write('def');
      });

    it('has it corrected while the body is still whole', async () => {
      expect((await (await declaring(2, false)).get('/')).text).to.equal('abcdef');
    });

    it('keeps the connection when it is right', async () => {
      const wire = await (await declaring(6, true)).raw(GET + THEN_NEXT);
      expect(wire)
        .to.match(/\r\n\r\nabcdefHTTP.*next$/s)
        .and.not.match(/chunked/);
    });

    it('has it dropped when it is no number', async () => {
      expect((await (await declaring('six', true)).get('/')).text).to.equal('abcdef');
    });

    for (const [length, sent, word] of [
      [4, 'abc', 'longer'],
      [9, 'abcdef', 'shorter'],
    ]) {
      it(`loses the connection, and is told why, when the body is ${word}`, async () => {
        const server = await declaring(length, true);
        expect((await server.raw(GET + THEN_NEXT)).split('\r\n\r\n').slice(1)).to.eql([sent]);
        expect(
          server
            .errors()
            .map(({ message }) => message)
            .join(),
        ).to.include(`${word} than its Content-Length`);
      });
    }
  });
});
