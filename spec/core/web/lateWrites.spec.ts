import { expect } from 'chai';
import { ContentCachingResponseWrapper } from 'dispatcher-servlet';
import { routes } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

describe('A write after the response has ended', () => {
  const ways = {
    'getWriter().write': (response) => response.getWriter().println('late'),
    'getOutputStream().write': (response) => response.getOutputStream().write('late'),
    'getOutputStream().end': (response) => response.getOutputStream().end('late'),
  };
  for (const [call, write] of Object.entries(ways)) {
    it(`is logged once for ${call}`, async () => {
      let kept;
      const { get, errors } = await serve(routes({ '/a': (_, response) => void (kept = response) }));
      expect((await get('/a?key=secret')).text).to.equal('');
      write(kept);
      write(kept);
      expect(errors().map(({ message }) => message.split(', so')[0])).to.eql([
        `The response to GET /a had ended when ${call}(…) was called`,
      ]);
    });
  }

  it('is logged also if it goes to a wrapper that holds the body back', async () => {
    let kept;
    const { get, errors } = await serve(routes({ '/a': (_, response) => void (kept = response) }));
    await get('/a');
    new ContentCachingResponseWrapper(kept).getWriter().print('late');
    expect(errors().map(({ message }) => message.includes('bytes are lost'))).to.eql([true]);
  });

  it('is no mistake if it has no bytes', async () => {
    let kept;
    const { get, errors } = await serve(routes({ '/a': (_, response) => void (kept = response) }));
    await get('/a');
    kept.getWriter().print('');
    kept.getWriter().close();
    kept.getOutputStream().end(() => {});
    expect(errors()).to.eql([]);
  });
});

describe('A returned boolean', () => {
  it('is no part of the body if it is what write(…) said', async () => {
    const { get } = await serve(
      routes({
        '/raw': (_, response) => response.raw.write('a'),
        '/stream': (_, response) => response.getOutputStream().write('a'),
      }),
    );
    expect([(await get('/raw')).text, (await get('/stream')).text]).to.eql(['a', 'a']);
  });

  it('is the body of a handler that has written nothing', async () => {
    const { get } = await serve(routes({ '/a': (_, response) => !response.raw.headersSent }));
    const { text, headers } = await get('/a');
    expect([text, headers['content-length']]).to.eql(['true', '4']);
  });
});

describe('A returned FormData', () => {
  it('is an object of lists, as URLSearchParams is', async () => {
    const filled = new FormData();
    filled.append('a', '1');
    filled.append('a', '2');
    const { get } = await serve(routes({ '/empty': () => new FormData(), '/filled': () => filled }));
    expect([(await get('/empty')).json, (await get('/filled')).json]).to.eql([{}, { a: ['1', '2'] }]);
  });
});
