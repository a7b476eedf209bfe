import { expect } from 'chai';
import {
  AsyncRequestTimeoutException,
  DeferredResult,
  ExceptionHandler,
  GetMapping,
  HttpServletResponse,
  PrintWriter,
  ResponseEntity,
  RestController,
  ServletOutputStream,
  ServletWebRequest,
} from 'dispatcher-servlet';
import { once } from 'node:events';
import { ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, serve, startUpError } from '../../../support/serve.js';
import { Completions, latch, open, silentClient, timeoutOf } from './support.js';

describe('The async time-out', () => {
  it('answers 503, aborts the signal with the reason, and completes the interceptors once', async () => {
    let seen;
    @RestController()
    class Slow {
      @GetMapping('/') slow(signal: AbortSignal) {
        return sleep(60_000, 'never', { signal: (seen = signal) });
      }
    }
    const completions = new Completions();
    const server = await serve([Slow, timeoutOf(20), completions]);
    expect((await server.get('/')).json).to.include({ status: 503, error: 'Service Unavailable' });
    expect(seen.reason).to.be.instanceOf(AsyncRequestTimeoutException);
    expect(completions.errors).to.eql([null]);
    expect(server.log.filter(({ level }) => level !== 'debug').map(({ err }) => err)).to.eql([seen.reason]);
  });

  for (const [name, configurers, timers] of [
    ['no timer when none is configured', [], 0],
    ['no timer for a time beyond what Node can count', [timeoutOf(Number.MAX_SAFE_INTEGER)], 0],
    ['one timer, and clears it when the handler is done', [timeoutOf(60_000)], 1],
  ]) {
    it(`starts ${name}`, async () => {
      const count = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
      let before;
      @RestController()
      class Quick {
        @GetMapping('/') async quick() {
          before = count();
          await new Promise(setImmediate);
          return count() - before;
        }
      }
      const server = await serve([Quick, ...configurers]);
      expect((await server.get('/')).json).to.equal(timers);
      expect(count()).to.equal(before);
    });
  }

  it('refuses a time that is no number at start-up', async () => {
    expect((await startUpError([timeoutOf('30s')])).message).to.match(/^DS_INVALID_OPTION.*"30s"/);
  });

  it('lets a handler that is in time use the response as ever', async () => {
    @RestController()
    class Quick {
      @GetMapping('/') async quick(response: HttpServletResponse, raw: ServerResponse) {
        response.setHeader('X-Same', String(response.raw === raw && response instanceof HttpServletResponse));
        await sleep(1);
        raw.statusCode = 201;
        await pipeline(['a', 'b'], raw);
      }
    }
    const response = await (await serve([Quick, timeoutOf(5000)])).get('/');
    expect([response.status, response.headers['x-same'], response.text]).to.eql([201, 'true', 'ab']);
  });

  describe('and a handler that runs on', () => {
    const big = 'late'.repeat(5000);
    const misdeeds = {
      'sets a status and a header': ({ response }) => [
        response.setStatus(201),
        response.setHeader('X-Late', '1'),
      ],
      redirects: ({ response }) => response.sendRedirect('/late'),
      'sends an error': ({ webRequest }) => webRequest.getResponse().sendError(400),
      'uses the writer that it had': ({ writer }) => [writer.write(big), writer.flush(), writer.close()],
      'asks for a writer': ({ response }) => [response.getWriter().write(big), response.flushBuffer()],
      'uses the output stream that it had': ({ out }) => [out.write(big), out.flush(), out.end()],
      'asks for an output stream': ({ response }) => response.getOutputStream().end(big),
      "writes to Node's response": ({ raw }) => raw.setHeader('X-Late', '1').writeHead(200).end(big),
      "reaches Node's response through ours": ({ response }) => response.raw.end(big),
    };
    for (const [name, misdeed] of Object.entries(misdeeds)) {
      it(`keeps the error response clean when it ${name}, before, during and after the resolvers`, async () => {
        let act;
        @RestController()
        class Late {
          @GetMapping('/')
          late(
            response: HttpServletResponse,
            raw: ServerResponse,
            webRequest: ServletWebRequest,
            writer: PrintWriter,
            out: ServletOutputStream,
            signal: AbortSignal,
          ) {
            writer.write('early');
            act = () => misdeed({ response, raw, webRequest, writer, out });
            signal.addEventListener('abort', act);
            return new Promise(() => {});
          }

          @ExceptionHandler() async sorry(_ex: AsyncRequestTimeoutException) {
            act();
            return ResponseEntity.status(503).body('sorry');
          }
        }
        const server = await serve([Late, timeoutOf(10)]);
        const wire = await server.raw('GET / HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n');
        act();
        expect(wire)
          .to.match(/^HTTP\/1.1 503 .*\r\n\r\nsorry$/s)
          .and.not.match(/late|early/i);
      });
    }

    it('logs its later failure as a warning, and closes the stream that it later returns', async () => {
      const go = latch();
      const stream = new PassThrough();
      @RestController()
      class Late {
        @GetMapping('/throws') async throws() {
          await go.opened;
          throw new Error('late');
        }
        @GetMapping('/returns') async returns() {
          await go.opened;
          return ResponseEntity.ok(stream);
        }
      }
      const server = await serve([Late, timeoutOf(10)]);
      for (const path of ['/throws', '/returns']) expect((await server.get(path)).status).to.equal(503);
      go.open();
      await once(stream, 'close');
      expect(server.log.filter(({ level }) => level === 'warn').map(({ err }) => err.message)).to.eql([
        'late',
      ]);
    });

    it('closes a source that it was piping into the response', async () => {
      const source = new PassThrough();
      @RestController()
      class Late {
        @GetMapping('/') late(raw: ServerResponse) {
          return pipeline(source, raw);
        }
      }
      expect((await (await serve([Late, timeoutOf(10)])).get('/')).json.status).to.equal(503);
      expect(source.destroyed).to.equal(true);
    });

    it('breaks off a response that it had begun', async () => {
      @RestController()
      class Late {
        @GetMapping('/') late(writer: PrintWriter) {
          writer.write('begun');
          writer.flush();
          return new Promise(() => {});
        }
      }
      const response = await open(await serve([Late, timeoutOf(50)]), '/');
      expect(await response.rest()).to.eql({ text: 'begun', complete: false });
    });
  });
});

describe('The abort signal', () => {
  function waiting() {
    const signals = [];
    @RestController()
    class Waiting {
      @GetMapping('/wait') wait(signal: AbortSignal) {
        signals.push(signal);
        return sleep(60_000, 'never', { signal });
      }
      @GetMapping('/quick') quick(signal: AbortSignal) {
        return signals.push(signal);
      }
    }
    return { signals, Waiting };
  }

  it('aborts when the client leaves, starts no request that waits behind it, and nothing is logged as an error', async () => {
    const { signals, Waiting } = waiting();
    const completions = new Completions();
    const server = await serve([Waiting, completions]);
    const socket = silentClient(server, '/wait', '/wait');
    await eventually(() => signals.length === 1);
    socket.destroy();
    await eventually(() => completions.errors.length === 1);
    expect(signals.map(({ reason }) => reason.name)).to.eql(['ClientAbortException']);
    expect(server.errors()).to.eql([]);
  });

  it('stays quiet when the answer has been sent', async () => {
    const { signals, Waiting } = waiting();
    const server = await serve([Waiting]);
    await server.get('/quick');
    await server.app.close();
    expect(signals[0].aborted).to.equal(false);
  });
});

describe('DeferredResult', () => {
  async function polling(result) {
    const calls = [];
    result.onTimeout(() => calls.push('timeout'));
    result.onError((error) => calls.push(error.name));
    result.onCompletion(() => calls.push('completion'));
    @RestController()
    class Poll {
      @GetMapping('/') poll() {
        calls.push('handler');
        return result;
      }
    }
    return { calls, server: await serve([Poll]) };
  }

  it('has a time-out of its own where the application has none', async () => {
    const result = new DeferredResult(10);
    const { calls, server } = await polling(result);
    expect((await server.get('/')).status).to.equal(503);
    await eventually(() => calls.includes('completion'));
    expect(calls).to.eql(['handler', 'timeout', 'completion']);
    expect(result.setResult('late')).to.equal(false);
  });

  it('expires when the client leaves', async () => {
    const result = new DeferredResult();
    const { calls, server } = await polling(result);
    const socket = silentClient(server, '/');
    await eventually(() => calls.length > 0);
    socket.destroy();
    await eventually(() => result.isSetOrExpired());
    expect(calls).to.eql(['handler', 'ClientAbortException', 'completion']);
    expect(server.errors()).to.eql([]);
  });

  it('logs a callback that fails, and runs the others', async () => {
    const result = new DeferredResult(10, 'nothing new');
    result.onTimeout(() => {
      throw new Error('sync');
    });
    result.onCompletion(() => Promise.reject(new Error('async')));
    const { calls, server } = await polling(result);
    expect((await server.get('/')).text).to.equal('nothing new');
    await eventually(() => server.errors().length === 2);
    expect(calls).to.eql(['handler', 'timeout', 'completion']);
  });
});
