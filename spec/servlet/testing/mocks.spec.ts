import { expect } from 'chai';
import {
  Cookie,
  DefaultHandlerExceptionResolver,
  HttpRequestMethodNotSupportedException,
  HttpServletRequest,
  HttpServletResponse,
  Locale,
  ResponseStatusException,
  ResponseStatusExceptionResolver,
} from 'dispatcher-servlet';
import { MockHttpServletRequest, MockHttpServletResponse, MockHttpSession } from 'dispatcher-servlet/testing';

describe('MockHttpServletRequest', () => {
  it('is a request that gives back what was set', async () => {
    const request = new MockHttpServletRequest('POST', '/shop/orders');
    request.setContextPath('/shop');
    request.setQueryString('page=2');
    request.addParameter('tag', 'a', 'b');
    request.addHeader('X-Tag', 'one');
    request.addHeader('x-tag', 'two');
    request.setContentType('text/plain');
    request.setContent('thé');
    request.setCookies(new Cookie('theme', 'dark'));
    request.addPreferredLocale(Locale.FRENCH);
    request.setRemoteAddr('10.0.0.7');

    expect(request).to.be.instanceOf(HttpServletRequest);
    expect(request.getRequestURL()).to.equal('http://localhost/shop/orders');
    expect(request.getServletPath()).to.equal('/orders');
    expect(Object.fromEntries(request.getParameterMap())).to.eql({ page: ['2'], tag: ['a', 'b'] });
    expect(request.getHeaders('X-TAG')).to.eql(['one', 'two']);
    expect([request.getContentLength(), String(await request.readAllBytes())]).to.eql([4, 'thé']);
    expect(request.getCookies()[0].getValue()).to.equal('dark');
    expect(request.getLocale().getLanguage()).to.equal('fr');
    expect([request.getRemoteAddr(), request.isClientGone()]).to.eql(['10.0.0.7', false]);
  });

  it('has a session of its own once one is asked for', () => {
    const request = new MockHttpServletRequest();
    expect(request.getSession(false)).to.equal(null);
    request.getSession().setAttribute('user', 'ada');
    expect(request.getSession(false).getAttribute('user')).to.equal('ada');
  });

  it('shares the attributes of a session that it is given', () => {
    const [request, session] = [new MockHttpServletRequest(), new MockHttpSession()];
    session.setAttribute('user', 'ada');
    request.setSession(session);
    request.getSession().setAttribute('visits', 1);
    expect([request.getSession().getAttribute('user'), session.getAttribute('visits')]).to.eql(['ada', 1]);
  });

  it('takes a scheme and a servlet path', () => {
    const request = new MockHttpServletRequest();
    request.setScheme('https');
    request.setServletPath('/teas');
    expect(request.getRequestURL()).to.equal('https://localhost/teas');
  });

  it('notes a forward in the response', async () => {
    const [request, response] = [new MockHttpServletRequest(), new MockHttpServletResponse()];
    await request.getRequestDispatcher('/login').forward(request, response);
    expect(response.getForwardedUrl()).to.equal('/login');
  });
});

describe('MockHttpServletResponse', () => {
  it('lets a resolver be tested by one call', async () => {
    const response = new MockHttpServletResponse();
    const error = new ResponseStatusException(409, 'Taken');
    const resolver = new ResponseStatusExceptionResolver();
    const mv = await resolver.resolveException(new MockHttpServletRequest(), response, null, error);
    expect(response).to.be.instanceOf(HttpServletResponse);
    expect([mv.isEmpty(), response.getStatus(), response.getErrorMessage()]).to.eql([true, 409, 'Taken']);
  });

  it('keeps headers, cookies and redirects', async () => {
    const response = new MockHttpServletResponse();
    response.addCookie(new Cookie('theme', 'dark'));
    const error = new HttpRequestMethodNotSupportedException('PUT', ['GET']);
    await new DefaultHandlerExceptionResolver().resolveException(
      new MockHttpServletRequest(),
      response,
      null,
      error,
    );
    expect([response.getHeader('Allow'), response.getCookie('theme').getValue()]).to.eql(['GET', 'dark']);

    const redirect = new MockHttpServletResponse();
    redirect.sendRedirect('/login');
    expect([redirect.getRedirectedUrl(), redirect.isCommitted()]).to.eql(['/login', true]);
  });

  for (const written of ['thé', '茶']) {
    it(`gives back "${written}" from the writer, before and after a flush`, () => {
      const response = new MockHttpServletResponse();
      response.setStatus(202);
      response.getWriter().write(written);
      expect(response.getContentAsString()).to.equal(written);
      response.flushBuffer();
      response.getWriter().write('!');
      expect([response.getStatus(), response.getContentAsString()]).to.eql([202, `${written}!`]);
    });
  }

  it("gives back what went to the output stream and to Node's response", () => {
    const response = new MockHttpServletResponse();
    response.getOutputStream().write(Buffer.alloc(10_000, 'a'));
    response.raw.end('b');
    expect(response.getContentAsString()).to.equal(`${'a'.repeat(10_000)}b`);
  });
});
