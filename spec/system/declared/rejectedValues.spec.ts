import { expect } from 'chai';
import { inspect } from 'node:util';
import { serve } from '../../support/serve.js';
import { projectWith } from '../compiler/project.js';

const SOURCE = `import { PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
  class Made { constructor(readonly word: string) { throw new Error(word + ' is weak'); } }
  class Changed { set word(word: string) { throw new Error(word + ' is weak'); } }
  @RestController() export class Accounts {
    @PostMapping('/constructor') made(@RequestBody() body: Made) {}
    @PostMapping('/setter') changed(@RequestBody() body: Changed) {}
    @PostMapping('/form') form(form: Made) {}
  }`;

describe('A value that a constructor or a setter refuses', () => {
  it('stays out of the log, though the error quotes it', async () => {
    const project = projectWith({ 'accounts.ts': SOURCE });
    expect(await project.build()).to.eql({ status: 0, output: '' });
    const { post, form, log } = await serve([(await project.load('dist/accounts.js')).Accounts]);
    for (const path of ['/constructor', '/setter']) await post(path, { json: { word: 'hunter2' } });
    await form('/form', 'word=hunter2');
    expect(log.filter(({ message }) => message.includes('*** is weak'))).to.have.length(3);
    expect(inspect(log, { depth: null })).not.to.include('hunter2');
  });
});
