import { expect } from 'chai';
import {
  ControllerAdvice,
  DispatcherServlet,
  ExceptionHandler,
  FilterRegistrationBean,
  NoResourceFoundException,
  ResourceHttpRequestHandler,
  ResponseEntity,
  ServletContainer,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';
import { createHook } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  directoryWith,
  eventually,
  rejectionOf,
  serve,
  serveListener,
  startUpError,
} from '../../support/serve.js';

const files = (location, adjust = (_registration) => {}, pattern = '/static/**') => ({
  addResourceHandlers: (registry) =>
    void adjust(registry.addResourceHandler(pattern).addResourceLocations(location)),
});

describe('static resources', () => {
  it('serves no directory that the application has not named, and asks no file system about a 404', async () => {
    const { get } = await serve([]);
    const operations = [];
    const hook = createHook({
      init: (_id, type) => void (type.startsWith('FS') && operations.push(type)),
    }).enable();
    const answers = [await get('/package.json'), await get('/')];
    hook.disable();
    expect(answers.map(({ status }) => status)).to.eql([404, 404]);
    expect(operations).to.eql([]);
  });

  it('sends a large file byte for byte, from a location given as a URL', async () => {
    const content = randomBytes(1_000_003);
    const { get, send } = await serve([files(pathToFileURL(directoryWith({ 'a.bin': content })))]);
    const answer = await get('/static/a.bin');
    expect(answer.bytes.equals(content)).to.equal(true);
    expect(answer.headers['content-length']).to.equal('1000003');
    expect((await send('HEAD', '/static/a.bin')).headers['content-length']).to.equal('1000003');
    expect(
      (await get('/static/a.bin', { range: 'bytes=70000-270000' })).bytes.equals(
        content.subarray(70000, 270001),
      ),
    ).to.equal(true);
  });

  it('sends several ranges as multipart/byteranges', async () => {
    const { get } = await serve([files(directoryWith({ 'a.txt': '0123456789' }))]);
    const { status, headers, text } = await get('/static/a.txt', { range: 'bytes=7-8, 0-1' });
    const [, boundary] = /^multipart\/byteranges; ?boundary=(.+)$/.exec(headers['content-type']);
    const part = (range, body) =>
      `\r\n--${boundary}\r\nContent-Type: text/plain\r\nContent-Range: bytes ${range}/10\r\n\r\n${body}`;
    expect(status).to.equal(206);
    expect(text).to.equal(`${part('7-8', '78')}${part('0-1', '01')}\r\n--${boundary}--`);
  });

  it('refuses more than a hundred ranges', async () => {
    const { get } = await serve([files(directoryWith({ 'a.txt': 'x'.repeat(500) }))]);
    const ranges = (count) => ({ range: `bytes=${Array.from({ length: count }, (_, i) => `${i}-${i}`)}` });
    expect((await get('/static/a.txt', ranges(100))).status).to.equal(206);
    expect((await get('/static/a.txt', ranges(101))).status).to.equal(416);
  });

  it('on request sends an ETag that follows the file', async () => {
    const directory = directoryWith({ 'a.txt': 'one' });
    const { get } = await serve([files(directory, (registration) => registration.setUseEtag(true))]);
    const condition = { 'if-none-match': (await get('/static/a.txt')).headers.etag };
    expect((await get('/static/a.txt', condition)).status).to.equal(304);
    writeFileSync(join(directory, 'a.txt'), 'three');
    expect(await get('/static/a.txt', condition)).to.include({ status: 200, text: 'three' });
  });

  it('lets advice answer a miss', async () => {
    @ControllerAdvice()
    class Misses {
      @ExceptionHandler()
      missing(ex: NoResourceFoundException) {
        return ResponseEntity.status(410).body(ex.getResourcePath());
      }
    }
    const { get } = await serve([Misses, files(directoryWith({}))]);
    expect(await get('/static/css/a.css')).to.include({ status: 410, text: 'css/a.css' });
  });

  it('works in a dispatcher that is built by hand', async () => {
    const handler = new ResourceHttpRequestHandler();
    handler.setLocations([directoryWith({ 'a.txt': 'a' })]);
    const dispatcher = new DispatcherServlet({
      handlerMappings: [new SimpleUrlHandlerMapping({ '/**': handler })],
    });
    const { get } = await serveListener(new ServletContainer(dispatcher).listener);
    expect((await get('/a.txt')).text).to.equal('a');
  });

  describe('keeps within its directory', () => {
    const site = () =>
      directoryWith({ 'secret.txt': 'SECRET', 'public-old/a.txt': 'SECRET', 'public/in/a.txt': 'a' });

    it('however the way up is spelt', async () => {
      const root = site();
      const { get, errors } = await serve([files(join(root, 'public'))]);
      const ups = [
        '..',
        '%2e%2e',
        '.%2E',
        '%252e%252e',
        '..;x',
        'in/../..',
        '...',
        '%c0%ae%c0%ae',
        '..%00',
        '..%20',
      ];
      const paths = ups.flatMap((up) =>
        ['/', '//', '%2f', '%5c', '%252f', '\\'].flatMap((slash) =>
          ['secret.txt', 'public-old/a.txt'].map((name) => up + slash + name),
        ),
      );
      for (const path of [...paths, `${root}/secret.txt`, `file:${root}/secret.txt`]) {
        const { status, text } = await get(`/static/${path}`);
        expect(status, path).to.be.oneOf([400, 404]);
        expect(text, path).not.to.include('SECRET');
      }
      expect(errors()).to.eql([]);
    });

    it('whatever a link points at', async () => {
      const root = site();
      const links = {
        file: '../secret.txt',
        directory: '../public-old',
        loop: 'loop',
        broken: 'nothing',
        IN: 'in',
      };
      for (const [name, target] of Object.entries(links)) {
        if (!existsSync(join(root, 'public', name))) symlinkSync(target, join(root, 'public', name));
      }
      const { get } = await serve([files(join(root, 'public'))]);
      for (const path of ['file', 'directory/a.txt', 'loop', 'broken', 'IN/a.txt'])
        expect((await get(`/static/${path}`)).status, path).to.equal(404);
    });

    it('and follows the directory itself to a new release', async () => {
      const root = directoryWith({ 'v1/a.txt': 'one', 'v2/a.txt': 'two' });
      symlinkSync('v1', join(root, 'current'));
      const { get } = await serve([files(join(root, 'current'))]);
      expect((await get('/static/a.txt')).text).to.equal('one');
      rmSync(join(root, 'current'));
      symlinkSync('v2', join(root, 'current'));
      expect((await get('/static/a.txt')).text).to.equal('two');
    });

    it('and opens nothing but ordinary files', async function () {
      if (process.platform === 'win32') this.skip();
      const directory = directoryWith({});
      execFileSync('mkfifo', [join(directory, 'pipe')]);
      expect((await (await serve([files(directory)])).get('/static/pipe')).status).to.equal(404);
    });
  });

  it('runs the interceptors of a file for every spelling of its path', async () => {
    const guard = { preHandle: (_request, response) => (response.setStatus(401), false) };
    const { get } = await serve([
      files(directoryWith({ 'private/a.txt': 'SECRET', 'b.pdf': 'SECRET', 'open.txt': 'open' })),
      {
        addInterceptors: (registry) =>
          void registry.addInterceptor(guard).addPathPatterns('/static/private/**', '/static/*.pdf'),
      },
    ]);
    for (const path of [
      '/private/a.txt',
      './private/a.txt',
      '%2e/private/a.txt',
      ';x/private/a.txt',
      'private;x/a.txt',
      '%70rivate/a.txt',
      'b.pdf/',
      'b.pdf/.',
      'b.pdf;x',
    ])
      expect((await get(`/static/${path}`)).status, path).to.equal(401);
    for (const path of ['x/../private/a.txt', 'b.pdf/x/..', 'private/..;/b.pdf'])
      expect((await get(`/static/${path}`)).text, path).not.to.include('SECRET');
    expect((await get('/static//open.txt')).text).to.equal('open');
  });

  describe('during a long download', () => {
    const SIZE = 256 * 1024 * 1024;
    const GET = 'GET /static/big.bin HTTP/1.1\r\nHost: localhost\r\n\r\n';
    const handlesOf = (file) =>
      readdirSync('/proc/self/fd').filter((fd) => {
        try {
          return readlinkSync(`/proc/self/fd/${fd}`) === file;
        } catch {
          return false;
        }
      }).length;

    async function serveBigFile() {
      const directory = realpathSync(directoryWith({ 'big.bin': '', 'a.txt': 'a' }));
      const file = join(directory, 'big.bin');
      truncateSync(file, SIZE);
      const completed = [];
      const counter = { afterCompletion: (request) => void completed.push(request.getRequestURI()) };
      return { file, completed, ...(await serve([files(directory), counter])) };
    }

    for (const [title, requests] of [
      ['the client leaves', 1],
      ['the client leaves with more requests waiting in line', 3],
    ] as const) {
      it(`closes the file when ${title}`, async function () {
        if (!existsSync('/proc/self/fd')) this.skip();
        const { file, port, completed, errors, get } = await serveBigFile();
        const socket = connect(port, '127.0.0.1', () => socket.write(GET.repeat(requests)));
        await eventually(() => handlesOf(file) === 1);
        socket.destroy();
        await eventually(() => handlesOf(file) === 0 && completed.length === 1);
        expect(errors()).to.eql([]);
        expect((await get('/static/a.txt')).text).to.equal('a');
      });
    }

    it('completes once, with no error page, when the client leaves before the first byte', async () => {
      const dispatches = [];
      const watcher = {
        async preHandle(request) {
          socket.destroy();
          await eventually(() => request.isClientGone());
          return true;
        },
      };
      const recorder = new FilterRegistrationBean({
        doFilter: (request, response, chain) =>
          chain.doFilter(request, response).finally(() => dispatches.push(request.getDispatcherType())),
      });
      recorder.setDispatcherTypes('REQUEST', 'ERROR');
      const { port, errors } = await serve([files(directoryWith({ 'big.bin': 'x' })), watcher, recorder]);
      const socket = connect(port, '127.0.0.1', () => socket.write(GET));
      await eventually(() => dispatches.length > 0);
      expect([dispatches, errors()]).to.eql([['REQUEST'], []]);
    });

    it('breaks the connection if the file shrinks', async () => {
      const { file, origin, errors } = await serveBigFile();
      const response = await fetch(`${origin}/static/big.bin`);
      truncateSync(file, 1000);
      expect(await rejectionOf(response.arrayBuffer())).to.be.an('error');
      expect(
        errors()
          .map(({ err }) => err.message)
          .join(),
      ).to.include('became shorter');
    });
  });

  describe('at start-up', () => {
    it('refuses a location that is no directory', async () => {
      const directory = directoryWith({ 'a.txt': '' });
      for (const location of [
        join(directory, 'missing'),
        join(directory, 'a.txt'),
        'classpath:/static/',
        '',
        'file:',
      ])
        expect((await startUpError([files(location)])).code, location).to.equal('DS_NO_SUCH_DIRECTORY');
    });

    it('refuses a pattern without a location', async () => {
      const error = await startUpError([
        { addResourceHandlers: (registry) => void registry.addResourceHandler('/a/**') },
      ]);
      expect(error.message).to.include('"/a/**"').and.include('addResourceLocations');
    });
  });
});
