import { expect } from 'chai';
import { Cookie, ModelAndView, ResponseEntity, ResponseStatusException } from 'dispatcher-servlet';
import { routes } from '../../support/routes.js';
import { directoryWith, onSpecEnd, serve } from '../../support/serve.js';

const SHOW_ALL = { includeException: true, includeMessage: true, includeStacktrace: true };
const textOf = (request) => request.getParameter('text');
const failing = routes({
  '/bug/**': (request) => {
    throw new Error(textOf(request), { cause: new Error(textOf(request)) });
  },
  '/refused': (request) => {
    throw new ResponseStatusException(400, textOf(request));
  },
});

describe("A client's text", () => {
  describe('in a page', () => {
    const MARKUP = `<mark>"quoted"'single'`;
    const encoded = encodeURIComponent(MARKUP);
    const PATHS = [`/bug/${encoded}?text=${encoded}&${encoded}=1`, `/refused?text=${encoded}`, `/${encoded}`];
    const template = '<p title="{{message}}">{{path}} {{trace}} {{exception}}';

    for (const [page, options] of Object.entries({
      'the default error page': () => ({ error: SHOW_ALL }),
      'an error template': () => ({ error: SHOW_ALL, views: directoryWith({ 'error.hbs': template }) }),
      'the development page': () => ({ development: true }),
    })) {
      it(`is escaped in ${page}`, async () => {
        const { get } = await serve(failing, options());
        for (const path of PATHS) {
          const { text } = await get(path, { accept: 'text/html', 'x-note': MARKUP, cookie: 'a=<mark>' });
          if (path.startsWith('/bug')) expect(text).to.include('quoted');
          for (const raw of ['<mark>', '"quoted"', "'single'"]) expect(text, path).not.to.include(raw);
        }
      });
    }

    it('is never sniffed for markup in the plain last answer', async () => {
      const { raw } = await serve([]);
      const answer = await raw('GET /<mark> HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n');
      expect(answer)
        .to.match(/^HTTP\/1.1 400.*text\/plain.*nosniff/s)
        .and.not.include('<mark>');
    });
  });

  describe('in a header', () => {
    const BREAKS = ['\r\n', '\n', '\r', '\0', '\u010d\u010a', '\u2028', '\x85'];
    for (const [place, handle] of Object.entries({
      value: (request, response) => response.setHeader('X-Echo', textOf(request)),
      'repeated value': (request) => ResponseEntity.ok().header('X-Echo', 'a', textOf(request)).build(),
      name: (request, response) => response.setHeader(textOf(request), 'a'),
      'value before a flush': (request, response) => {
        response.setHeader('X-Echo', textOf(request));
        response.flushBuffer();
      },
      "value before a write to Node's response": (request, response) => {
        response.setHeader('X-Echo', textOf(request));
        response.raw.end();
      },
      redirect: (request) => new ModelAndView(`redirect:/${textOf(request)}`),
      'content type': (request, response) => response.setContentType(`text/plain;a=${textOf(request)}`),
    })) {
      it(`starts no other header from a ${place}, and costs no answer`, async () => {
        const { get } = await serve(routes({ '/': handle }));
        for (const lineBreak of BREAKS) {
          const { status, headers } = await get(`/?text=${encodeURIComponent(`a${lineBreak}Forged: 1`)}`);
          expect(status).to.be.oneOf([200, 302]);
          expect(headers).not.to.have.property('forged');
        }
      });
    }

    it('adds no attribute to a cookie', async () => {
      const handle = (request, response) => response.addCookie(new Cookie('name', textOf(request)));
      const { get } = await serve(routes({ '/': handle }));
      for (const text of ['a; Domain=other', 'a\r\nForged: 1']) {
        const { headers } = await get(`/?text=${encodeURIComponent(text)}`);
        expect(String(headers['set-cookie'])).not.to.match(/; Domain|Forged: /);
      }
    });
  });

  describe('in the log', () => {
    const FORGED = encodeURIComponent('a\nERROR forged\r\x1b[2K\x85\u2028ERROR forged');

    it("stays on the line of a logger's message", async () => {
      const { get, errors } = await serve(failing);
      await get(`/bug/a?text=${FORGED}`);
      expect(errors()[0].message)
        .to.include('forged')
        .and.not.match(/[\p{Cc}\u2028]/u);
    });

    it('starts no line and moves no cursor on the console', async () => {
      const printed = [];
      const { error } = console;
      onSpecEnd(() => (console.error = error));
      console.error = (format, ...parts) => printed.push(parts.join(' '));
      await (await serve(failing, { logger: undefined })).get(`/bug/a?text=${FORGED}`);
      expect(printed[0]).to.include('Caused by');
      expect(printed[0].replaceAll('\n  ', '')).not.to.match(/[\p{Cc}\u2028]/u);
    });
  });
});

describe('Stacks and messages', () => {
  for (const problemDetails of [false, true, 'everywhere']) {
    it(`stay out of a 500 in every format, whatever is asked, with problemDetails: ${problemDetails}`, async () => {
      const { get } = await serve(failing, { problemDetails, xml: true });
      for (const accept of [
        '*/*',
        'text/html',
        'application/xml',
        'application/problem+json',
        'text/plain',
      ]) {
        const { status, text, headers } = await get('/bug/a?text=secret&trace=true&message=true', { accept });
        expect(status).to.equal(500);
        expect(text + JSON.stringify(headers)).not.to.match(/secret|\.[jt]s:\d|"exception"/);
      }
    });
  }
});
