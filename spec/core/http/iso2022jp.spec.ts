import { expect } from 'chai';
import { PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
import { serve } from '../../support/serve.js';

const TYPE = 'text/plain;charset=ISO-2022-JP';

@RestController()
class Echo {
  @PostMapping({ path: '/', produces: TYPE }) echo(@RequestBody() text: string) {
    return text;
  }
}

describe('ISO-2022-JP', () => {
  const echo = async (body, type) =>
    (await serve([Echo])).post('/', { body, headers: { 'content-type': type } });

  it('is written with its escapes, and a text cannot add one', async () => {
    expect((await echo('a茶\x1b(Jé', 'text/plain')).text).to.equal('a\x1b$BCc\x1b(B?(J?');
  });

  it('is read strictly', async () => {
    expect((await echo('\x1b$BCc\x1b(B', TYPE)).text).to.equal('\x1b$BCc\x1b(B');
    expect((await echo('\x1b$BC', TYPE)).status).to.equal(400);
  });
});
