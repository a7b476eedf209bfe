import { expect } from 'chai';
import { Cookie } from 'dispatcher-servlet';
import { once } from 'node:events';
import { connect } from 'node:net';
import { routes } from '../../support/routes.js';
import { eventually, serve } from '../../support/serve.js';

const start = (handle, options = {}) => serve(routes({ '/**': handle }), options);

describe('HttpServletRequest', () => {
  it('tells the parts of its URL', async () => {
    const { get } = await start(
      (r) => [
        r.getRequestURL(),
        r.getRequestURI(),
        r.getContextPath(),
        r.getServletPath(),
        r.getQueryString(),
        r.getServerPort(),
        r.getRemoteAddr(),
        r.getProtocol(),
        r.isSecure(),
      ],
      { contextPath: '/shop/' },
    );
    expect((await get('/shop/a%20b;v=1?q=%31', { host: 'shop.example:81' })).json).to.eql([
      'http://shop.example:81/shop/a%20b;v=1',
      '/shop/a%20b;v=1',
      '/shop',
      '/a b',
      'q=%31',
      81,
      '127.0.0.1',
      'HTTP/1.1',
      false,
    ]);
  });

  it('has the parameters of the query and then of the form, whatever their names', async () => {
    const { form } = await start((r) => [
      r.getParameter('a'),
      r.getParameterValues('a'),
      r.getParameter('__proto__'),
      r.getParameter('constructor'),
      r.getParameterNames(),
    ]);
    expect((await form('/?a=1&__proto__=p', 'a=%C3%A9+x&flag')).json).to.eql([
      '1',
      ['1', 'é x'],
      'p',
      null,
      ['a', '__proto__', 'flag'],
    ]);
  });

  it('keeps repeated header lines apart, and does not split one at its commas', async () => {
    const { get } = await start((r) => [
      r.getHeader('X-TAG'),
      r.getHeaders('x-tag'),
      r.getHeader('constructor'),
      r.getDateHeader('date'),
      r.getCookies().map((each) => each.getValue()),
    ]);
    const headers = { 'x-tag': ['a, b', 'c'], date: 'Thu, 01 Jan 1970 00:00:01 GMT', cookie: 'a=1; b=2' };
    expect((await get('/', headers)).json).to.eql(['a, b', ['a, b', 'c'], null, 1000, ['1', '2']]);
  });

  it('keeps falsy attributes, and none from an earlier request', async () => {
    const { get } = await start((request) => {
      const before = request.getAttribute('n');
      request.setAttribute('n', 0);
      return [before, request.getAttribute('n')];
    });
    for (const round of [1, 2]) expect((await get('/')).json, `round ${round}`).to.eql([null, 0]);
  });

  it('gives every reader the same body', async () => {
    const { post } = await start(async (request) => [
      String(await request.readAllBytes()),
      String(await request.readAllBytes()),
      request.getContentLength(),
    ]);
    expect((await post('/', { body: 'abc' })).json).to.eql(['abc', 'abc', 3]);
  });

  it('aborts its signal when the client leaves; afterCompletion runs once and no error is logged', async () => {
    let [entered, completed] = [false, 0];
    const handle = async (request) => {
      entered = true;
      await once(request.getSignal(), 'abort');
      request.getSignal().throwIfAborted();
    };
    const counter = {
      afterCompletion: (request) => void (request.getDispatcherType() === 'REQUEST' && completed++),
    };
    const { port, errors, get } = await serve([counter, ...routes({ '/': handle })]);
    const socket = connect(port, '127.0.0.1', () => socket.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n'));
    await eventually(() => entered);
    socket.destroy();
    await eventually(() => completed > 0);
    expect(completed).to.equal(1);
    expect((await get('/next')).status).to.equal(404);
    expect(errors()).to.eql([]);
  });
});

describe('HttpServletResponse', () => {
  it('holds everything back until the end, so status and headers can follow the body', async () => {
    const { get } = await start((request, response) => {
      response.getWriter().print(12);
      response.setStatus(201);
      response.addCookie(new Cookie('a', '1'));
      response.addCookie(new Cookie('b', '2'));
    });
    const { status, headers, text } = await get('/');
    expect([status, text, headers['content-length'], headers['set-cookie']]).to.eql([
      201,
      '12',
      '2',
      ['a=1', 'b=2'],
    ]);
  });

  it('commits when its buffer overflows, and ignores changes after that', async () => {
    const committed = [];
    const { get } = await start((request, response) => {
      response.setBufferSize(4);
      for (const text of ['abcd', 'e']) {
        response.getWriter().write(text);
        committed.push(response.isCommitted());
      }
      response.setStatus(500);
      response.setHeader('X-Late', 'yes');
      expect(() => response.sendError(400)).to.throw('committed');
      expect(() => response.reset()).to.throw('committed');
    });
    const { status, headers, text } = await get('/');
    expect([status, text, headers['x-late'], committed]).to.eql([200, 'abcde', undefined, [false, true]]);
  });

  it('forgets the body on resetBuffer, and status and headers too on reset', async () => {
    const { get } = await start((request, response) => {
      response.setStatus(202);
      response.setHeader('X-Early', 'yes');
      response.getWriter().write('first');
      response[request.getParameter('call')]();
      response.getWriter().write('second');
    });
    const summary = ({ status, headers, text }) => [status, headers['x-early'], text];
    expect(summary(await get('/?call=resetBuffer'))).to.eql([202, 'yes', 'second']);
    expect(summary(await get('/?call=reset'))).to.eql([200, undefined, 'second']);
  });

  it('sends no body around a redirect, and lets no line break start a header', async () => {
    const { get } = await start((request, response) => {
      response.getWriter().write('before');
      response.sendRedirect(request.getParameter('to'));
      response.getWriter().write('after');
    });
    const { status, headers, text } = await get('/?to=/next%0D%0AX-Forged:%201');
    expect([status, text, headers['x-forged'], headers.location]).to.eql([
      302,
      '',
      undefined,
      '/next  X-Forged: 1',
    ]);
  });

  it("adds nothing to an answer that was written to Node's own response", async () => {
    const { get, errors } = await start((request, response) => void response.raw.writeHead(207).end('raw'));
    expect(await get('/')).to.include({ status: 207, text: 'raw' });
    expect(errors()).to.eql([]);
  });

  it('takes no harm from calls that come after the exchange is over', async () => {
    let earlier;
    const { get, errors } = await start((request, response) => {
      earlier?.getWriter().write('late');
      earlier?.getOutputStream().end('late');
      earlier?.flushBuffer();
      earlier?.sendError(500);
      earlier?.sendRedirect('/late');
      earlier = response;
      return 'ok';
    });
    expect([(await get('/')).text, (await get('/')).text, (await get('/')).text]).to.eql(['ok', 'ok', 'ok']);
    expect(errors().map(({ message }) => message.includes('bytes are lost'))).to.eql([true, true]);
  });
});
