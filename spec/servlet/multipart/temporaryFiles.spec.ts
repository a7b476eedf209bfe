import { expect } from 'chai';
import {
  Controller,
  ExceptionHandler,
  HttpServletRequest,
  MaxUploadSizeExceededException,
  MultipartException,
  MultipartFile,
  PostMapping,
  RequestMapping,
  ResponseBody,
  ControllerAdvice,
} from 'dispatcher-servlet';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { directoryWith, eventually, onSpecEnd, rejectionOf } from '../../support/serve.js';
import { END, file, LARGE, requestHead, serveUploads, text, TYPE } from './support.js';

/** Calls `during` with the upload, from inside the handler. */
function controller(during = (_file, _request) => undefined) {
  @Controller()
  class Uploads {
    @PostMapping('/')
    @ResponseBody()
    async take(file: MultipartFile, request: HttpServletRequest) {
      return [await during(file, request)];
    }
    @PostMapping('/forward') forward() {
      return 'forward:/';
    }
  }
  return Uploads;
}

function begin(port, bytes, length) {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  onSpecEnd(() => socket.destroy());
  socket.write(requestHead('/', length));
  socket.write(bytes);
  return socket;
}

describe("An upload's temporary file", () => {
  for (const resolveLazily of [false, true]) {
    describe(resolveLazily ? 'with lazy resolution' : 'by default', () => {
      const multipart = { resolveLazily };

      it('exists during the handler, for a large file only, and is private', async () => {
        const modes = () =>
          served.spooled().map((name) => statSync(join(served.location, name)).mode & 0o777);
        const served = await serveUploads([controller(modes)], { multipart });
        const { json } = await served.upload('/', file('file', LARGE), file('small', 'x'), text('a', LARGE));
        expect(json).to.eql([[0o600]]);
        await eventually(() => served.spooled().length === 0);
      });

      it('lasts through a transfer that nobody awaits, whose failure is logged', async () => {
        const target = directoryWith({});
        const transfer = (each, request) => void each.transferTo(join(target, request.getParameter('to')));
        const { upload, spooled, errors } = await serveUploads([controller(transfer)], { multipart });
        await upload('/?to=copy', file('file', LARGE));
        await upload('/?to=missing/copy', file('file', LARGE));
        await eventually(() => spooled().length === 0 && errors().length > 0);
        expect([statSync(join(target, 'copy')).size, errors()[0].err.code]).to.eql([LARGE.length, 'ENOENT']);
      });

      it('lasts through a forward', async () => {
        const { upload, spooled } = await serveUploads(
          [controller(async (each) => LARGE.equals(await each.getBytes()))],
          { multipart },
        );
        expect((await upload('/forward', file('file', LARGE))).json).to.eql([true]);
        await eventually(() => spooled().length === 0);
      });

      it('lasts through the error page, and goes even if that fails', async () => {
        let size;
        @Controller()
        class ErrorPage {
          @RequestMapping('/error') async error(file: MultipartFile) {
            size = (await file.getBytes()).length;
            throw new Error('The error page fails too');
          }
        }
        const { upload, spooled } = await serveUploads(
          [controller(() => Promise.reject(new Error('No'))), ErrorPage],
          { multipart },
        );
        expect([(await upload('/', file('file', LARGE))).status, size]).to.eql([500, LARGE.length]);
        await eventually(() => spooled().length === 0);
      });

      it('is gone before a later part is refused', async () => {
        const { upload, spooled } = await serveUploads([controller()], {
          multipart,
          limits: { fileSize: 150_000 },
        });
        const { status } = await upload(
          '/',
          file('file', LARGE),
          file('file', Buffer.concat([LARGE, LARGE])),
        );
        expect([status, spooled()]).to.eql([413, []]);
      });

      it('is gone before a body that breaks off is refused', async () => {
        const { post, spooled } = await serveUploads([controller()], { multipart });
        const { status } = await post('/', { headers: { 'content-type': TYPE }, body: file('file', LARGE) });
        expect([status, spooled()]).to.eql([500, []]);
      });

      it('goes when a filter gives up on a request that is still being read', async () => {
        const impatient = {
          async doFilter(request, response, chain) {
            const givenUp = eventually(() => spooled().length > 0).then(() =>
              Promise.reject(new Error('Too slow')),
            );
            await Promise.race([chain.doFilter(request, response), givenUp]);
          },
        };
        const { port, spooled } = await serveUploads([controller(), impatient], { multipart });
        const first = file('file', LARGE);
        const socket = begin(port, first, first.length + END.length);
        expect(String((await once(socket, 'data'))[0])).to.contain(' 500 ');
        socket.write(END);
        await eventually(() => spooled().length === 0);
      });

      it('goes when the client leaves halfway, with nothing logged as an error', async () => {
        let calls = 0;
        const { port, spooled, errors, upload } = await serveUploads([controller(() => ++calls)], {
          multipart,
        });
        const socket = begin(port, Buffer.concat([file('file', LARGE), file('file', LARGE)]), 1_000_000);
        await eventually(() => spooled().length === 2);
        socket.destroy();
        await eventually(() => spooled().length === 0);
        expect((await upload('/', file('file', 'x'))).json).to.eql([1]);
        expect(errors()).to.eql([]);
      });
    });
  }

  it('stays for a slow handler whose client has left, and then goes', async () => {
    let size;
    const slow = async (upload, request) => {
      const aborted = once(request.getSignal(), 'abort');
      socket.destroy();
      await aborted;
      size = (await upload.getBytes()).length;
    };
    const { port, spooled } = await serveUploads([controller(slow)]);
    const body = Buffer.concat([file('file', LARGE), END]);
    const socket = begin(port, body, body.length);
    await eventually(() => size !== undefined && spooled().length === 0);
    expect(size).to.equal(LARGE.length);
  });

  it('goes when no handler is found', async () => {
    const { upload, spooled } = await serveUploads([]);
    expect((await upload('/nowhere', file('file', LARGE))).status).to.equal(404);
    await eventually(() => spooled().length === 0);
  });

  it('is never made for a body whose declared length is past the limit', async () => {
    const { port, spooled } = await serveUploads([controller()]);
    const [answer] = await once(begin(port, '', 129 * 1024 * 1024), 'data');
    expect([String(answer).split(' ')[1], spooled()]).to.eql(['413', []]);
  });

  it('is not read again when an exception handler forwards the refusal', async () => {
    @ControllerAdvice()
    class Advice {
      @ExceptionHandler(MaxUploadSizeExceededException) tooLarge() {
        return 'forward:/sorry';
      }
    }
    @Controller()
    class Sorry {
      @PostMapping('/sorry') @ResponseBody() sorry() {
        return 'Sorry';
      }
    }
    const { upload } = await serveUploads([Advice, Sorry], { limits: { fileSize: 1 } });
    expect((await upload('/', file('file', 'xx'))).text).to.equal('Sorry');
  });

  it('cannot be read after its request, however small', async () => {
    let kept;
    const { upload } = await serveUploads([controller((each) => void (kept = each))]);
    await upload('/', file('file', 'x'));
    expect(await rejectionOf(kept.getBytes())).to.be.instanceOf(MultipartException);
  });

  it('gives a 500 with the cause in the log if it cannot be written', async () => {
    const { upload, location, errors } = await serveUploads([controller()]);
    rmSync(location, { recursive: true });
    expect((await upload('/', file('file', LARGE))).status).to.equal(500);
    expect(errors().map(({ err }) => err.cause.code)).to.eql(['ENOENT']);
  });
});
