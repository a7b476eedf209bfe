import { expect } from 'chai';
import {
  BindingResult,
  Component,
  Controller,
  ExceptionHandler,
  Field,
  HttpServletRequest,
  InitBinder,
  MaxUploadSizeExceededException,
  MultipartFile,
  MultipartFilter,
  MultipartRequest,
  Part,
  PostMapping,
  RequestBody,
  RequestParam,
  RequestPart,
  RestController,
  RestControllerAdvice,
  Valid,
  WebDataBinder,
} from 'dispatcher-servlet';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { z } from 'zod';
import { directoryWith, serve, startUpError } from '../../support/serve.js';
import { END, file, LARGE, serveUploads, text, TYPE } from './support.js';

class Album {
  title = '';
  @Field() cover?: MultipartFile;
}

@RestController()
class Uploads {
  @PostMapping('/name') name(@RequestParam() file: MultipartFile) {
    return [file.getOriginalFilename()];
  }
  @PostMapping('/bytes') bytes(file: MultipartFile) {
    return file.getBytes();
  }
  @PostMapping('/parameters') parameters(request: HttpServletRequest) {
    return request.getParameterMap();
  }
  @PostMapping('/json') json(@RequestPart({ type: Object }) data: unknown) {
    return [data];
  }
  @PostMapping('/stream') async stream(body: Readable) {
    return [(await buffer(body)).length];
  }
}

@RestControllerAdvice()
class Limits {
  @ExceptionHandler()
  tooLarge(ex: MaxUploadSizeExceededException) {
    return [ex.message, ex.getMaxUploadSize()];
  }
}

describe('An upload', () => {
  it('is read from what fetch makes of a FormData', async () => {
    const { origin } = await serveUploads([Uploads]);
    const body = new FormData();
    body.set('file', new Blob([LARGE]), 'résumé 简历.pdf');
    const send = (path) => fetch(origin + path, { method: 'POST', body });
    expect(await (await send('/name')).json()).to.eql(['résumé 简历.pdf']);
    expect(LARGE.equals(Buffer.from(await (await send('/bytes')).arrayBuffer()))).to.be.true;
  });

  for (const [where, content] of [
    ['memory', Buffer.from('small')],
    ['a file', LARGE],
  ] as const) {
    it(`can be saved and read again and again from ${where}`, async () => {
      const target = directoryWith({ old: 'to be replaced, though it is longer than the small one' });
      @RestController()
      class Saving {
        @PostMapping('/') async save(file: MultipartFile) {
          await file.transferTo(join(target, 'old'));
          await file.transferTo(join(target, 'new'));
          return [content.equals(await file.getBytes()), content.equals(await buffer(file.getInputStream()))];
        }
      }
      const { upload } = await serveUploads([Saving]);
      expect((await upload('/', file('file', content))).json).to.eql([true, true]);
      for (const name of ['old', 'new']) expect(content.equals(readFileSync(join(target, name)))).to.be.true;
    });
  }

  for (const [sent, name] of [
    ['C:\\Users\\ann\\My Documents\\né.txt', 'né.txt'],
    ['C:\\\\Users\\\\ann\\\\né.txt', 'né.txt'],
    ['\\\\server\\share\\a.txt', 'a.txt'],
    ['photos/2030/a.png', 'a.png'],
    ['..', ''],
    ['C:\\folder\\', ''],
  ]) {
    it(`named ${sent} has the original file name "${name}"`, async () => {
      const { upload } = await serveUploads([Uploads]);
      expect((await upload('/name', file('file', 'x', sent))).json).to.eql([name]);
    });
  }

  it('is refused with a 400 if its name holds a NUL', async () => {
    const { upload } = await serveUploads([Uploads], { problemDetails: true });
    const { status, json } = await upload('/name', file('file', 'x', 'a.exe\0.png'));
    expect(status).to.equal(400);
    expect(json.detail).to.contain('NUL');
  });

  it('names the text part that cannot be decoded', async () => {
    const { upload } = await serveUploads([Uploads], { problemDetails: true });
    const { status, json } = await upload('/parameters', text('city', Buffer.from([0xe9])));
    expect(status).to.equal(400);
    expect(json.detail).to.contain('[city]').and.contain('UTF-8');
  });

  it('leaves a binary part without a file name out of the parameters', async () => {
    const { upload } = await serveUploads([Uploads]);
    const binary = text('blob', Buffer.from([0xff]), 'Content-Type: application/octet-stream');
    expect((await upload('/parameters', binary, text('a', '1'))).json).to.eql({ a: ['1'] });
  });

  it('gets a 415 that says why when it is compressed', async () => {
    const { post } = await serveUploads([Uploads], { problemDetails: true });
    const { status, headers, json } = await post('/name', {
      headers: { 'content-type': TYPE, 'content-encoding': 'gzip' },
      body: gzipSync(Buffer.concat([file('file', 'x'), END])),
    });
    expect([status, headers['accept-encoding']]).to.eql([415, 'identity']);
    expect(json.detail).to.contain('gzip');
  });

  it('can be checked by a schema, and reported without its content', async () => {
    const small = z.instanceof(MultipartFile).refine((each) => each.size < 3, 'is too large');
    @RestController()
    class Checked {
      @PostMapping('/') check(@Valid(z.object({ cover: small })) _album: Album, result: BindingResult) {
        return result
          .getFieldErrors()
          .map((error) => [error.field, error.defaultMessage, error.rejectedValue]);
      }
    }
    const { upload } = await serveUploads([Checked]);
    expect((await upload('/', file('cover', 'ab'))).json).to.eql([]);
    expect((await upload('/', file('cover', 'abc'))).json).to.eql([
      [
        'cover',
        'is too large',
        { name: 'cover', originalFilename: 'a.bin', contentType: null, size: 3, empty: false },
      ],
    ]);
  });

  it('cannot be made up or altered by text parameters', async () => {
    @RestController()
    class Albums {
      @PostMapping('/') add(album: Album) {
        return [album.cover?.originalFilename, album.cover?.size];
      }
    }
    const { upload } = await serveUploads([Albums]);
    const forged = [text('cover.originalFilename', 'b.bin'), text('cover.size', '9')];
    expect((await upload('/', ...forged)).json).to.eql([null, null]);
    expect((await upload('/', file('cover', 'x'), ...forged)).json).to.eql(['a.bin', 1]);
  });

  it('is kept out of a disallowed field', async () => {
    @RestController()
    class Albums {
      @InitBinder() init(binder: WebDataBinder) {
        binder.setDisallowedFields('cover');
      }
      @PostMapping('/') add(album: Album) {
        return [album.title, album.cover];
      }
    }
    const { upload } = await serveUploads([Albums]);
    expect((await upload('/', text('title', 'T'), file('cover', 'x'))).json).to.eql(['T', null]);
  });

  it('shows its name, type and size to a template', async () => {
    @Controller()
    class Pages {
      @PostMapping('/') add(_album: Album) {
        return 'done';
      }
    }
    const views = directoryWith({
      'done.hbs': '{{album.cover.originalFilename}} {{album.cover.contentType}} {{album.cover.size}}',
    });
    const { upload } = await serveUploads([Pages], { views });
    expect((await upload('/', file('cover', 'xy', '<b>.png', 'Content-Type: image/png'))).text).to.equal(
      '&lt;b&gt;.png image/png 2',
    );
  });
});

describe('The limits on an upload', () => {
  const ten = 'x'.repeat(10);
  for (const [limit, allowed, within, beyond] of [
    ['fileSize', 10, [file('file', ten)], [file('file', `${ten}x`)]],
    ['multipartSize', file('file', ten).length + END.length, [file('file', ten)], [file('file', `${ten}x`)]],
    [
      'bodySize',
      20,
      [text('a', ten), text('b', ten), file('file', ten)],
      [text('a', ten), text('b', `${ten}x`)],
    ],
    ['partHeaderSize', 100, [file('file', ten)], [file('file', ten, 'n'.repeat(100))]],
  ] as const) {
    it(`allow exactly limits.${limit}, and name it in the refusal`, async () => {
      const { upload } = await serveUploads([Uploads, Limits], { limits: { [limit]: allowed } });
      expect((await upload('/name', ...within)).json).to.eql(['a.bin']);
      expect((await upload('/name', ...beyond)).json).to.eql([
        `Maximum upload size of ${allowed} bytes exceeded (limits.${limit})`,
        allowed,
      ]);
    });
  }

  it('allow 1,000 parts by default', async () => {
    const { upload } = await serveUploads([Uploads, Limits]);
    const parts = (count) => Array(count).fill(text('a', '1'));
    expect((await upload('/parameters', ...parts(1000))).json.a).to.have.length(1000);
    expect((await upload('/parameters', ...parts(1001))).json).to.eql([
      'Maximum upload size exceeded (limits.parts)',
      -1,
    ]);
  });

  it('count text parts as parameters', async () => {
    const { upload } = await serveUploads([Uploads], { limits: { parameters: 2 } });
    expect((await upload('/parameters?q=1', text('a', '1'), text('b', '2'))).status).to.equal(400);
  });

  it('hold a part that a converter reads to the size of a body', async () => {
    const { upload } = await serveUploads([Uploads], { limits: { bodySize: 5 } });
    const json = (content) => file('data', content, 'blob', 'Content-Type: application/json');
    expect((await upload('/json', json('[1,2]'))).json).to.eql([[1, 2]]);
    expect((await upload('/json', json('[1,22]'))).status).to.equal(413);
  });

  it('give a 413 that a client which is still sending can read', async () => {
    const { origin, errors, spooled } = await serveUploads([Uploads], { limits: { fileSize: 200_000 } });
    const body = new FormData();
    body.set('file', new Blob([Buffer.alloc(20_000_000)]), 'a.bin');
    const response = await fetch(`${origin}/name`, { method: 'POST', body });
    expect(await response.json()).to.include({ status: 413, error: 'Content Too Large' });
    expect([errors(), spooled()]).to.eql([[], []]);
  });
});

describe('Lazy resolution', () => {
  const multipart = { resolveLazily: true };

  it('lets an interceptor refuse an upload unread', async () => {
    const refuser = {
      preHandle(request, response) {
        response.sendError(request.raw.readableDidRead ? 500 : 401);
        return false;
      },
    };
    const { upload } = await serveUploads([Uploads, refuser], { multipart });
    expect((await upload('/name', file('file', LARGE))).status).to.equal(401);
  });

  it('gives an interceptor the text parts once it has awaited getParts', async () => {
    const seen = [];
    const reader = {
      async preHandle(request) {
        seen.push(request.getParameter('a'), (await request.getParts()).length, request.getParameter('a'));
        return true;
      },
    };
    const { upload } = await serveUploads([Uploads, reader], { multipart });
    expect((await upload('/name', text('a', '1'), file('file', 'x'))).json).to.eql(['a.bin']);
    expect(seen).to.eql([null, 2, '1']);
  });

  it('leaves the body to a handler that takes it as a stream', async () => {
    const { upload } = await serveUploads([Uploads], { multipart });
    expect((await upload('/stream', file('file', LARGE))).json).to.eql([
      file('file', LARGE).length + END.length,
    ]);
  });

  it('can call an exception handler that takes the request', async () => {
    @RestController()
    class Own extends Uploads {
      @ExceptionHandler(MaxUploadSizeExceededException)
      refused(request: HttpServletRequest) {
        return request.getParameterMap();
      }
    }
    const { upload } = await serveUploads([Own], { multipart, limits: { fileSize: 1 } });
    expect((await upload('/name?q=1', text('a', '1'), file('file', 'xx'))).json).to.eql({ q: ['1'] });
  });
});

describe('MultipartFilter', () => {
  @Component()
  class Token {
    doFilter(request, response, chain) {
      response.setHeader('X-Token', request.getParameter('token') ?? 'none');
      return chain.doFilter(request, response);
    }
  }

  it('shows text parts to later filters, and spools as the option says', async () => {
    let during;
    const watcher = { preHandle: () => !!(during = served.spooled()) };
    const served = await serveUploads([MultipartFilter, Token, Uploads, watcher]);
    const { headers, json } = await served.upload('/name', text('token', 't'), file('file', LARGE));
    expect([headers['x-token'], json, during.length]).to.eql(['t', ['a.bin'], 1]);
  });

  it('leaves a failure to the exception resolvers', async () => {
    const { upload } = await serveUploads([MultipartFilter, Token, Uploads, Limits], {
      limits: { fileSize: 1 },
    });
    expect((await upload('/name', file('file', 'xx'))).json[0]).to.contain('limits.fileSize');
  });
});

describe('Setting up uploads', () => {
  const own = {
    isMultipart: (request) => request.getContentType() === 'image/png',
    resolveMultipart: async (request) =>
      new MultipartRequest([
        new MultipartFile('file', 'own.png', await request.readAllBytes()),
        new Part('a', Buffer.from('1')),
      ]),
  };

  it("uses the application's own MultipartResolver", async () => {
    const { post } = await serve([Uploads, own]);
    const image = { headers: { 'content-type': 'image/png' }, body: 'x' };
    expect((await post('/name', image)).json).to.eql(['own.png']);
    expect((await post('/parameters', image)).json).to.eql({ a: ['1'] });
  });

  it('says what is wrong when a handler wants a file and uploads are off', async () => {
    @RestController()
    class Raw extends Uploads {
      @PostMapping('/raw') raw(@RequestBody() body: Buffer) {
        return [body.length];
      }
    }
    const { post, errors } = await serve([Raw], { multipart: false });
    const upload = { headers: { 'content-type': TYPE }, body: Buffer.concat([file('file', 'x'), END]) };
    expect((await post('/raw', upload)).json).to.eql([upload.body.length]);
    expect((await post('/name', upload)).status).to.equal(500);
    expect(errors()[0].message).to.contain('"multipart" option');
  });

  for (const [multipart, code] of [
    [{ location: '/no/such/directory' }, 'DS_NO_SUCH_DIRECTORY'],
    [{ fileSizeThreshold: '1MB' }, 'DS_INVALID_OPTION'],
    [{ resolveLazily: 'yes' }, 'DS_INVALID_OPTION'],
    [{ maxFileSize: 1 }, 'DS_UNKNOWN_OPTION'],
  ]) {
    it(`refuses ${JSON.stringify(multipart)}`, async () => {
      expect((await startUpError([], { multipart })).code).to.equal(code);
    });
  }

  it('refuses the option beside a resolver that would ignore it', async () => {
    expect((await startUpError([own], { multipart: {} })).code).to.equal('DS_AMBIGUOUS_STRATEGY');
  });

  it('refuses a @RequestPart whose type was erased', async () => {
    @RestController()
    class Erased {
      @PostMapping('/') add(@RequestPart() _files: MultipartFile[]) {}
    }
    expect((await startUpError([Erased])).code).to.equal('DS_UNKNOWN_PARAMETER_TYPE');
  });
});
