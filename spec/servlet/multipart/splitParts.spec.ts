import { MalformedMultipartError, splitParts } from '#internal/servlet/multipart/splitParts.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { Readable } from 'node:stream';
import { rejectionOf } from '../../support/serve.js';
import { END, text } from './support.js';

/** Content made of near misses of the boundary. */
const content = fc
  .array(fc.constantFrom('\r', '\n', '\r\n', '-', '--', '\r\n--', '\r\n--cut-her', '\r\n\r\n', 'x', 'é'), {
    maxLength: 12,
  })
  .map((pieces) => pieces.join(''));
const contents = fc.array(content, { maxLength: 4 });
const chunkSizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 6 });
const settings = { seed: 5, numRuns: 600 };

const bodyOf = (sent) => Buffer.concat([...sent.map((each, index) => text(`p${index}`, each)), END]);

async function split(body, sizes) {
  const chunks = [];
  for (let start = 0; start < body.length; start += chunks.at(-1).length)
    chunks.push(body.subarray(start, start + sizes[chunks.length % sizes.length]));

  const parts = [];
  for await (const piece of splitParts(Readable.from(chunks), 'cut-here')) {
    if (Buffer.isBuffer(piece)) parts.at(-1).push(piece);
    else parts.push([]);
  }
  return parts.map((pieces) => Buffer.concat(pieces).toString());
}

describe('Splitting a multipart body', () => {
  it('gives the same parts however the network cuts it', () =>
    fc.assert(
      fc.asyncProperty(contents, chunkSizes, async (sent, sizes) => {
        expect(await split(bodyOf(sent), sizes)).to.eql(sent);
      }),
      settings,
    ));

  it('refuses a body that stops anywhere within its parts', () =>
    fc.assert(
      fc.asyncProperty(content, contents, chunkSizes, fc.nat(), async (first, others, sizes, position) => {
        const body = bodyOf([first, ...others]);
        const [from, to] = ['--cut-here\r\nC'.length, body.length - '-\r\n'.length];
        const error = await rejectionOf(split(body.subarray(0, from + (position % (to - from + 1))), sizes));
        expect(error).to.be.instanceOf(MalformedMultipartError);
      }),
      settings,
    ));

  it('comes to an end, with parts or a refusal, for any jumble of boundaries and headers', () => {
    const pieces = fc.constantFrom('\r\n--cut-here', '--', '-', '\r\n', '\r\n\r\n', 'A: b', ' ', 'x');
    return fc.assert(
      fc.asyncProperty(
        fc.array(pieces, { maxLength: 16, size: 'max' }),
        chunkSizes,
        async (jumble, sizes) => {
          const outcome = await split(Buffer.from(jumble.join('')), sizes).catch((error) => error);
          expect(Array.isArray(outcome) || outcome instanceof MalformedMultipartError, String(outcome)).to.be
            .true;
        },
      ),
      { ...settings, numRuns: 3000 },
    );
  });
});
