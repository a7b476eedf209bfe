import { expect } from 'chai';
import { routes, throwing } from '../../../support/routes.js';
import { serve, startUpError } from '../../../support/serve.js';

describe('relaxedQueryChars', () => {
  const start = (options) => serve(routes({ '/**': (request) => request.getQueryString() }), options);

  it('lets the listed characters stand unencoded in a query, where they are a 400 by default', async () => {
    expect((await (await start({})).get('/?ids[]=1')).status).to.equal(400);
    const answer = await (await start({ relaxedQueryChars: '[]' })).get('/?ids[]=1');
    expect([answer.status, answer.text]).to.eql([200, 'ids[]=1']);
  });

  it('leaves other characters, and the path, as strict as they were', async () => {
    const { get } = await start({ relaxedQueryChars: '[]' });
    expect([(await get('/?ids=1|2')).status, (await get('/ids[0]')).status]).to.eql([400, 400]);
  });

  it('fails at start-up for a character that Tomcat would not relax', async () => {
    expect((await startUpError([], { relaxedQueryChars: '#' })).code).to.equal('DS_INVALID_OPTION');
  });
});

describe('error.includePath', () => {
  const start = (includePath) => serve(routes({ '/bug': throwing(new Error()) }), { error: { includePath } });

  it('takes the path out of the error body when it is false', async () => {
    const { json } = await (await start(false)).get('/bug');
    expect(json).to.have.keys('timestamp', 'status', 'error');
  });

  it("shows the path only to a request that asks when it is 'on_param'", async () => {
    const { get } = await start('on_param');
    expect([(await get('/bug')).json.path, (await get('/bug?path')).json.path]).to.eql([undefined, '/bug']);
  });
});
