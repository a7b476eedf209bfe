import { expect } from 'chai';
import {
  ContentCachingRequestWrapper,
  ContentCachingResponseWrapper,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletRequestWrapper,
  HttpServletResponse,
  HttpServletResponseWrapper,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestParam,
  ResponseStatusException,
  RestController,
  ServletOutputStream,
  SseEmitter,
} from 'dispatcher-servlet';
import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { serve } from '../../support/serve.js';

class Taken extends Error {}

@RestController()
class Orders {
  emitter = new SseEmitter();

  @GetMapping('/who')
  who(@RequestHeader('X-User') user: string, @RequestParam('q', { defaultValue: '' }) q: string) {
    return { user, q };
  }

  @PostMapping('/echo')
  echo(@RequestBody() body: object) {
    return body;
  }

  @PostMapping('/count')
  async count(request: HttpServletRequest) {
    return { length: (await text(request.getInputStream())).length };
  }

  @GetMapping('/half')
  half(response: HttpServletResponse) {
    response.getWriter().write('half of an answer');
    throw new Taken();
  }

  @GetMapping('/refused')
  refused() {
    throw new ResponseStatusException(409);
  }

  @GetMapping('/forwarded')
  forwarded(request: HttpServletRequest, response: HttpServletResponse) {
    return request.getRequestDispatcher('/who').forward(request, response);
  }

  @GetMapping('/piped')
  piped(response: HttpServletResponse) {
    Readable.from(slowly('one', 'two')).pipe(response.getOutputStream());
  }

  @GetMapping('/stream')
  stream() {
    return Readable.from(slowly('one', 'two'), { objectMode: false });
  }

  @GetMapping('/events')
  events() {
    void this.emitter.send('first');
    return this.emitter;
  }

  @ExceptionHandler(Taken)
  taken() {
    return { taken: true };
  }
}

async function* slowly(...words) {
  for (const word of words) yield await delay(5, word);
}

function filter(doFilter) {
  return new (class Wrapping {
    doFilter(request, response, chain) {
      return doFilter(request, response, chain);
    }
  })();
}

const wrapRequest = (Wrapper) =>
  filter((request, response, chain) => chain.doFilter(new Wrapper(request), response));

async function serveLogged(limit = 1000, orders = new Orders()) {
  const seen = [];
  const logging = filter(async (request, response, chain) => {
    const cachedRequest = new ContentCachingRequestWrapper(request, limit);
    const cachedResponse = new ContentCachingResponseWrapper(response);
    try {
      await chain.doFilter(cachedRequest, cachedResponse);
    } finally {
      seen.push([cachedRequest.getContentAsString(), cachedResponse.getContentAsByteArray().toString()]);
      cachedResponse.setHeader('X-Size', cachedResponse.getContentSize());
      cachedResponse.copyBodyToResponse();
    }
  });
  return { seen, ...(await serve([orders, logging])) };
}

describe('request wrappers', () => {
  it('shows a handler the headers and parameters of the outermost wrapper, and of those within it', async () => {
    class SignedIn extends HttpServletRequestWrapper {
      getHeaders(name) {
        return name.toLowerCase() === 'x-user' ? ['ada'] : super.getHeaders(name);
      }
    }
    class Trimmed extends HttpServletRequestWrapper {
      getParameterValues(name) {
        return super.getParameterValues(name)?.map((value) => value.trim()) ?? null;
      }
    }
    const { get } = await serve([Orders, wrapRequest(SignedIn), wrapRequest(Trimmed)]);
    expect((await get('/who?q=+tea+')).json).to.eql({ user: 'ada', q: 'tea' });
  });

  it("binds a form object from a wrapper's parameters", async () => {
    class Search {
      q = '';
    }
    @RestController()
    class Searches {
      @GetMapping('/') find(search: Search) {
        return search;
      }
    }
    class Censored extends HttpServletRequestWrapper {
      getParameterValues(name) {
        return super.getParameterValues(name)?.map((value) => value.replaceAll('<', '')) ?? null;
      }
    }
    const { get } = await serve([Searches, wrapRequest(Censored)]);
    expect((await get('/?q=%3Cb')).json).to.eql({ q: 'b' });
  });

  it('maps the URI that a wrapper gives', async () => {
    class Unversioned extends HttpServletRequestWrapper {
      getRequestURI() {
        return super.getRequestURI().replace('/v1', '');
      }
    }
    const { get } = await serve([Orders, wrapRequest(Unversioned)]);
    expect((await get('/v1/who', { 'x-user': 'bo' })).json.user).to.equal('bo');
  });

  it("reads the body from a wrapper's stream, within the limit", async () => {
    class Decrypted extends HttpServletRequestWrapper {
      getInputStream() {
        return Readable.from(['{"a":', `"${'x'.repeat(Number(this.getParameter('n')))}"}`]);
      }
    }
    const { post } = await serve([Orders, wrapRequest(Decrypted)], { limits: { bodySize: 20 } });
    expect((await post('/echo?n=2', { json: {} })).json).to.eql({ a: 'xx' });
    expect((await post('/echo?n=20', { json: {} })).status).to.equal(413);
  });
});

describe('response wrappers', () => {
  it("sends a converter's body through a wrapper's stream, however slow that is", async () => {
    class Shouting extends HttpServletResponseWrapper {
      getOutputStream() {
        const real = super.getOutputStream();
        return new ServletOutputStream({
          write: (chunk, _encoding, done) =>
            setTimeout(() => real.write(String(chunk).toUpperCase(), done), 5),
        });
      }
    }
    const shouting = filter((request, response, chain) => chain.doFilter(request, new Shouting(response)));
    const { post } = await serve([Orders, shouting]);
    expect((await post('/echo', { json: { a: 'b' } })).text).to.equal('{"A":"B"}');
  });

  it('keeps a body whole behind a wrapper that leaves the body alone', async () => {
    const late = filter(async (request, response, chain) => {
      await chain.doFilter(request, new HttpServletResponseWrapper(response));
      response.setHeader('X-Late', 'yes');
    });
    const { post } = await serve([Orders, late]);
    expect((await post('/echo', { json: ['x'.repeat(20_000)] })).headers['x-late']).to.equal('yes');
  });
});

describe('caching wrappers', () => {
  it('shows a filter both bodies, and lets it add a header afterwards', async () => {
    const { post, seen } = await serveLogged();
    const answer = await post('/echo', { json: { tea: 'ü' } });
    expect(answer.json).to.eql({ tea: 'ü' });
    expect(answer.headers).to.include({ 'x-size': '12', 'content-length': '12' });
    expect(seen).to.eql([['{"tea":"ü"}', '{"tea":"ü"}']]);
  });

  it('keeps no more of a request than its limit, whether it is read whole or as a stream', async () => {
    const { post, seen } = await serveLogged(4);
    expect((await post('/echo', { json: [1, 2, 3] })).json).to.eql([1, 2, 3]);
    expect((await post('/count', { body: 'abcdefgh' })).json).to.eql({ length: 8 });
    expect(seen.map(([request]) => request)).to.eql(['[1,2', 'abcd']);
  });

  it("drops half an answer for an exception handler's, and leaves the error page its turn", async () => {
    const { get } = await serveLogged();
    expect((await get('/half')).json).to.eql({ taken: true });
    expect((await get('/refused')).json).to.include({ status: 409 });
  });

  it('loses no body behind a filter that has not awaited the chain', async () => {
    const hasty = filter((request, response, chain) => {
      const cached = new ContentCachingResponseWrapper(response);
      void chain.doFilter(request, cached);
      cached.copyBodyToResponse();
    });
    const { get, post } = await serve([Orders, hasty]);
    expect((await post('/echo', { json: [1] })).json).to.eql([1]);
    expect((await get('/half')).json).to.eql({ taken: true });
    expect((await get('/refused')).json).to.include({ status: 409 });
  });

  it("holds a forward's answer too", async () => {
    const { get, seen } = await serveLogged();
    expect((await get('/forwarded', { 'x-user': 'bo' })).text)
      .to.equal(seen[0][1])
      .and.contain('bo');
  });

  it('loses nothing of a stream, returned or piped', async () => {
    const { get } = await serveLogged();
    expect((await get('/stream')).text).to.equal('onetwo');
    expect((await get('/piped')).text).to.equal('onetwo');
  });

  it('lets events through as they are sent, and ends the dispatch when the client leaves', async () => {
    const orders = new Orders();
    const { origin, seen } = await serveLogged(1000, orders);
    const completed = new Promise((resolve) => orders.emitter.onCompletion(() => resolve(true)));
    const [response] = await once(httpGet(`${origin}/events`), 'response');
    expect(String((await once(response, 'data'))[0])).to.equal('data: first\n\n');
    response.destroy();
    await completed;
    await delay(10);
    expect(seen).to.eql([['', '']]);
  });
});
