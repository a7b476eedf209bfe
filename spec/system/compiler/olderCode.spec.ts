import { expect } from 'chai';
import { serve } from '../../support/serve.js';
import { projectWith } from './project.js';

const APPLICATION = `import { PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
  import { Account, Entity } from 'plain';

  class Pet extends Entity { age?: number; }

  @RestController() export class Named {
    @PostMapping('/pets') pet(@RequestBody() pet: Pet) { return [pet, Object.values(pet)]; }
  }
  @RestController() export default class {
    @PostMapping('/accounts') account(@RequestBody() account: Account) { return [account, Object.values(account)]; }
  }`;

describe('Decorated classes for ES2021, beside a library that was compiled without the step', () => {
  let components;

  before(async () => {
    const project = projectWith({ 'application.ts': APPLICATION }, { options: { target: 'ES2021' } });
    project.write(
      'node_modules/plain/package.json',
      '{ "name": "plain", "type": "module", "main": "index.js" }',
    );
    project.write(
      'node_modules/plain/index.js',
      "export class Entity { version = 1 } export class Account { name = ''; admin = false }",
    );
    project.write(
      'node_modules/plain/index.d.ts',
      'export class Entity { protected version: number } export class Account { name: string; private admin }',
    );
    expect(await project.build()).to.eql({ status: 0, output: '' });
    components = Object.values(await project.load('dist/application.js'));
  });

  it("neither set nor show what the library's class hides", async () => {
    const { post } = await serve(components);
    const { json } = await post('/accounts', { json: { name: 'a', admin: true } });
    expect(json).to.eql([{ name: 'a' }, ['a', false]]);
  });

  it('neither set nor show what they inherit as hidden', async () => {
    const { post } = await serve(components);
    expect((await post('/pets', { json: { age: '2', version: 9 } })).json).to.eql([{ age: 2 }, [1, 2]]);
  });
});
