import { expect } from 'chai';
import { ConnectMiddlewareFilter, ExceptionHandler, MultipartFile, PostMapping } from 'dispatcher-servlet';
import { RequestParam, ResponseEntity, RestController, RestControllerAdvice } from 'dispatcher-servlet';
import { get as mockGet, post as mockPost, MockMvcBuilders, status } from 'dispatcher-servlet/testing';
import express from 'express';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect, createServer } from 'node:http2';
import { text } from 'node:stream/consumers';
import { routes } from '../../support/routes.js';
import { directoryWith, onSpecEnd, serve } from '../../support/serve.js';
import { library } from './ecosystem.js';

const { expressjwt, UnauthorizedError } = library('express-jwt');
const { rateLimit } = library('express-rate-limit');
const { Passport } = library('passport');
const multer = library('multer');

@RestController()
class Uploads {
  @PostMapping('/upload') async upload(@RequestParam() title: string, @RequestParam() file: MultipartFile) {
    return `${title}: ${file.getOriginalFilename()} is ${file.getContentType()} "${await file.getBytes()}"`;
  }
}
const controllers = () => [
  Uploads,
  ...routes({
    '/': () => 'served',
    '/user': ({ raw }) => raw.auth?.sub ?? raw.user,
    '/name': (request) => `${request.raw.user} as ${request.getParameter('username')}`,
  }),
];
const behind = (middleware, options = {}, ...more) =>
  serve([...controllers(), new ConnectMiddlewareFilter(...[middleware].flat()), ...more], options);

describe('express-jwt as a filter', () => {
  const guard = () => expressjwt({ secret: 'spec', algorithms: ['HS256'] });
  const bearer = (secret, options = {}) => ({
    authorization: `Bearer ${library('jsonwebtoken').sign({ sub: 'ada' }, secret, options)}`,
  });

  it('lets a good token through, and gives 401 for none, a forged and an expired one', async () => {
    const { get, errors, log } = await behind(guard());
    expect((await get('/user', bearer('spec'))).text).to.equal('ada');
    for (const headers of [{}, bearer('other'), bearer('spec', { expiresIn: -1 })])
      expect((await get('/user', headers)).json).to.include({ status: 401, path: '/user' });
    expect(errors()).to.eql([]);
    expect(log.map(({ message }) => message).join()).to.include('UnauthorizedError: jwt expired');
  });

  it('gives a problem detail where all errors do', async () => {
    const { get } = await behind(guard(), { problemDetails: 'everywhere' });
    const { status, headers } = await get('/');
    expect([status, headers['content-type']]).to.eql([401, 'application/problem+json']);
  });

  it('keeps its 401 among the resolvers, where a handler for its own class can answer', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler({ exception: UnauthorizedError, code: 'invalid_token' }) invalid() {
        return ResponseEntity.status(403).body('forged');
      }
    }
    const { get, errors } = await behind(guard(), { error: { resolveFilterErrors: true } }, Advice);
    expect((await get('/')).status).to.equal(401);
    expect(await get('/', bearer('other'))).to.include({ status: 403, text: 'forged' });
    expect(errors()).to.eql([]);
  });
});

describe('express-rate-limit as a filter', () => {
  const limiter = (options = {}) => rateLimit({ limit: 1, standardHeaders: 'draft-8', ...options });

  it('gives 429 and its headers inside express().use(…)', async () => {
    const { get, errors } = await behind(express().use(limiter()));
    const [first, second] = [await get('/'), await get('/')];
    expect([first.text, first.headers['x-ratelimit-remaining']]).to.eql(['served', '0']);
    expect([second.status, second.text]).to.eql([429, 'Too many requests, please try again later.']);
    expect(second.headers).to.include.keys('retry-after', 'ratelimit');
    expect(errors()).to.eql([]);
  });

  it('does so under MockMvc too', async () => {
    const mvc = MockMvcBuilders.standaloneSetup(...controllers())
      .addFilters(new ConnectMiddlewareFilter(express().use(limiter())))
      .build();
    await mvc.perform(mockPost('/').param('a', '1')).andExpect(status().isOk());
    await mvc.perform(mockGet('/')).andExpect(status().isTooManyRequests());
  });

  it('does so over HTTP/2 too', async () => {
    const { app } = await behind(express().use(limiter()));
    const server = createServer(app.listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = connect(`http://127.0.0.1:${server.address().port}`);
    onSpecEnd(() => session.close(() => server.close()));
    const ask = async () => {
      const stream = session.request({ ':path': '/' });
      const [[headers], body] = await Promise.all([once(stream, 'response'), text(stream)]);
      return `${headers[':status']} ${body.slice(0, 8)}`;
    };
    expect([await ask(), await ask()]).to.eql(['200 served', '429 Too many']);
  });

  it('does so through app.fetch too, where a form is parsed as well', async () => {
    const user = (req, _res, next) => next(void (req.user = req.body.username));
    const { app } = await behind(
      express().use(limiter({ keyGenerator: () => 'all' }), express.urlencoded(), user),
    );
    const init = { method: 'POST', body: new URLSearchParams({ username: 'ada' }) };
    const ask = () => app.fetch(new Request('http://localhost/name', init));
    expect([await (await ask()).text(), (await ask()).status]).to.eql(['ada as ada', 429]);
  });

  it('has the recipe logged where it is used without', async () => {
    const { get, errors } = await behind(limiter({ keyGenerator: () => 'all' }));
    expect((await get('/')).status).to.equal(500);
    expect(errors()[0].message).to.include('express().use(middleware)');
  });
});

describe('passport as a filter', () => {
  const verify = (name, password, done) =>
    name === 'down' ? done(new Error('No database')) : done(null, password === 'tea' && name);
  const passport = new Passport()
    .use(new (library('passport-http').BasicStrategy)(verify))
    .use(new (library('passport-local').Strategy)(verify));
  const basic = (credentials) => ({ authorization: `Basic ${btoa(credentials)}` });

  for (const failWithError of [false, true]) {
    it(`gives 401 with its challenge, and 500 for a fault, with failWithError ${failWithError}`, async () => {
      const { get, errors } = await behind(passport.authenticate('basic', { session: false, failWithError }));
      expect((await get('/user', basic('ada:tea'))).text).to.equal('ada');
      const { status, headers } = await get('/user', basic('ada:coffee'));
      expect([status, headers['www-authenticate']]).to.eql([401, 'Basic realm="Users"']);
      expect(errors()).to.eql([]);
      expect((await get('/user', basic('down:tea'))).status).to.equal(500);
    });
  }

  it('logs in from a form, which the handler can read as well, and redirects a failure', async () => {
    const login = passport.authenticate('local', { session: false, failureRedirect: '/login' });
    const { form } = await behind(express().use(express.urlencoded(), login));
    expect((await form('/name', 'username=ada&password=tea')).text).to.equal('ada as ada');
    const { status, headers } = await form('/name', 'username=ada&password=coffee');
    expect([status, headers.location]).to.eql([302, '/login']);
  });
});

describe('multer as a filter', () => {
  async function upload(field, text) {
    const body = new FormData();
    body.append('title', 'Thé');
    body.append(field, new Blob([text], { type: 'text/plain' }), 'note.txt');
    const response = new Response(body);
    return { headers: Object.fromEntries(response.headers), body: Buffer.from(await response.arrayBuffer()) };
  }
  const answer = 'Thé: note.txt is text/plain "hello"';

  it('gives 413 for a file that is too large, and 400 for one that is not expected', async () => {
    const { post, errors } = await behind(multer({ limits: { fileSize: 10 } }).single('file'));
    expect((await post('/upload', await upload('file', 'x'.repeat(200_000)))).status).to.equal(413);
    expect((await post('/upload', await upload('other', 'hello'))).status).to.equal(400);
    expect((await post('/upload', await upload('file', 'hello'))).text).to.equal(answer);
    expect(errors()).to.eql([]);
  });

  for (const [method, ...args] of [['any'], ['array', 'file'], ['fields', [{ name: 'file' }]]]) {
    it(`hands the handler what ${method}() has stored, and the file stays`, async () => {
      const dest = directoryWith({});
      const { post, app } = await behind(multer({ dest })[method](...args));
      expect((await post('/upload', await upload('file', 'hello'))).text).to.equal(answer);
      await app.close();
      expect(readdirSync(dest)).to.have.length(1);
    });
  }
});
