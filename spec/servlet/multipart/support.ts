import { readdirSync } from 'node:fs';
import { directoryWith, serve } from '../../support/serve.js';

export const TYPE = 'multipart/form-data; boundary=cut-here';
export const END = Buffer.from('--cut-here--\r\n');

/** More than the threshold, so it goes to disk. */
export const LARGE = Buffer.alloc(100_000, 'large');

export function part(disposition, content, ...headers) {
  const head = ['--cut-here', `Content-Disposition: form-data; ${disposition}`, ...headers, '', ''];
  return Buffer.concat([Buffer.from(head.join('\r\n')), Buffer.from(content), Buffer.from('\r\n')]);
}

export const text = (name, content, ...headers) => part(`name="${name}"`, content, ...headers);
export const file = (name, content, filename = 'a.bin', ...headers) =>
  part(`name="${name}"; filename="${filename}"`, content, ...headers);

/** An application whose temporary files go to a directory of their own, which `spooled` lists. */
export async function serveUploads(components, { multipart = {}, ...options } = {}) {
  const location = directoryWith({});
  const served = await serve(components, { multipart: { location, ...multipart }, ...options });
  return {
    ...served,
    location,
    spooled: () => readdirSync(location),
    upload: (path, ...parts) =>
      served.post(path, { headers: { 'content-type': TYPE }, body: Buffer.concat([...parts, END]) }),
  };
}

export const requestHead = (path, length) =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${TYPE}\r\nContent-Length: ${length}\r\n\r\n`;
