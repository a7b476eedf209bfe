import { expect } from 'chai';
import {
  ByteArrayResource,
  FileSystemResource,
  InputStreamResource,
  ResponseEntity,
} from 'dispatcher-servlet';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { routes } from '../../support/routes.js';
import { directoryWith, eventually, serve } from '../../support/serve.js';

describe('A returned Resource', () => {
  const asText = (body) => ResponseEntity.ok().contentType('text/plain').eTag('v1').body(body);

  it('is sent whole or in several ranges, from a file of any size', async () => {
    const content = '0123456789'.repeat(100_000);
    const file = new FileSystemResource(pathToFileURL(join(directoryWith({ 'a.txt': content }), 'a.txt')));
    const { get } = await serve(routes({ '/file': () => asText(file) }));

    const whole = await get('/file');
    expect(whole.headers['content-length']).to.equal('1000000');
    expect(whole.text).to.equal(content);

    const parts = await get('/file', { range: 'bytes=1-2,-3' });
    expect(parts.status).to.equal(206);
    expect(parts.text).to.include('bytes 1-2/1000000\r\n\r\n12\r\n').and.include('\r\n\r\n789\r\n');
  });

  it('gets the error page when it cannot be read', async () => {
    const directory = directoryWith({});
    const { get } = await serve(
      routes({
        '/missing': () => asText(new FileSystemResource(join(directory, 'none'))),
        '/directory': () => asText(new FileSystemResource(directory)),
        '/stream': () => asText(new InputStreamResource(createReadStream(join(directory, 'none')))),
      }),
    );
    for (const path of ['/missing', '/directory', '/stream'])
      expect((await get(path)).json, path).to.include({ status: 500 });
  });

  it('has its stream closed when the body is not sent', async () => {
    const streams = [];
    const { send } = await serve(
      routes({
        '/stream': () => asText(new InputStreamResource(streams[streams.push(new PassThrough()) - 1])),
      }),
    );
    expect((await send('HEAD', '/stream')).status).to.equal(200);
    expect((await send('GET', '/stream', { headers: { 'if-none-match': '"v1"' } })).status).to.equal(304);
    await eventually(() => streams.length === 2 && streams.every(({ destroyed }) => destroyed));
  });

  it('has its stream closed when the client leaves while it is silent', async () => {
    const stream = new PassThrough();
    const { origin } = await serve(routes({ '/stream': () => asText(new InputStreamResource(stream)) }));
    const leaving = new AbortController();
    const answer = fetch(`${origin}/stream`, { signal: leaving.signal }).catch(() => {});
    await eventually(() => stream.listenerCount('readable') > 0);
    leaving.abort();
    await answer;
    await eventually(() => stream.destroyed);
  });

  it('takes its type from the name that a subclass gives it', async () => {
    class Named extends ByteArrayResource {
      override getFilename() {
        return 'a.png';
      }
    }
    const { get } = await serve(routes({ '/image': () => new Named(Buffer.from('png')) }));
    const { headers } = await get('/image', { accept: 'application/octet-stream' });
    expect(headers['content-type']).to.equal('image/png');
  });
});

describe('A header with text beyond Latin-1', () => {
  it('is encoded where HTTP has a way, and can carry no second header', async () => {
    const { get } = await serve(
      routes({
        '/a': () =>
          ResponseEntity.ok()
            .header('Location', '/茶\r\nX-Other: 1')
            .header('Content-Disposition', 'attachment; filename="茶.txt"')
            .body('a'),
      }),
    );
    expect((await get('/a')).headers).to.include({
      location: '/%E8%8C%B6%0D%0AX-Other:%201',
      'content-disposition': `attachment; filename="_.txt"; filename*=UTF-8''%E8%8C%B6.txt`,
    });
  });
});
