import { expect } from 'chai';
import { ExceptionHandler, RestControllerAdvice } from 'dispatcher-servlet';
import { Readable } from 'node:stream';
import { routes, throwing } from '../../support/routes.js';
import { rejectionOf, serve } from '../../support/serve.js';

describe('Half an answer', () => {
  it('is dropped for the error page when no resolver was asked', async () => {
    const doFilter = async (request, response, chain) => {
      await chain.doFilter(request, response);
      throw new Error('filter');
    };
    const { get } = await serve([{ doFilter }, ...routes({ '/': () => 'first body' })]);
    expect((await get('/')).json).to.include({ status: 500 });
  });

  it('does not lend its Content-Length to an error that is streamed', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Error) any() {
        return Readable.from([Buffer.from('longer than the first')]);
      }
    }
    const handle = (request, response) => {
      response.setContentLength(3);
      throw new Error('late');
    };
    const { get } = await serve([Advice, ...routes({ '/': handle })]);
    expect((await get('/')).text).to.equal('longer than the first');
  });

  it('is broken off when it comes from an error page that then fails', async () => {
    const page = (request, response) => {
      response.getWriter().write('half');
      response.flushBuffer();
      throw new Error('page');
    };
    const { get, errors } = await serve(routes({ '/': throwing(new Error('bug')), '/error': page }));
    expect((await rejectionOf(get('/'))).code).to.equal('UND_ERR_SOCKET');
    expect(errors().map(({ err }) => err.message)).to.eql(['bug', 'page']);
  });
});
