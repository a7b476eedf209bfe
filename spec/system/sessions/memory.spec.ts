import { expect } from 'chai';
import { browser } from '../../servlet/session/support.js';
import { onSpecEnd } from '../../support/serve.js';
import { Daemons } from '../Daemons.js';
import { repeat, startMember } from './members.js';

describe('Sessions in memory that would fill the heap', function () {
  this.timeout(120_000);

  async function start() {
    const daemons = new Daemons();
    onSpecEnd(() => daemons.stop());
    return startMember(daemons, [], ['--max-old-space-size=64']);
  }

  const FORM = `/form?name=${'x'.repeat(14_000)}`;

  it('are dropped if their clients never came back, while a user stays logged in', async () => {
    const server = await start();
    const user = browser(server);
    await user.get('/login');
    await user.get('/names');

    const statuses = await repeat(5000, async () => (await server.send('GET', FORM)).status);
    expect(new Set(statuses)).to.eql(new Set([302]));
    expect((await user.get('/names')).text).to.include('user');
    expect(server.output()).to.include('The heap is nearly full');
  });

  it('are dropped at last although their clients came back, and a new user can log in', async () => {
    const server = await start();
    await repeat(5000, async () => {
      const user = browser(server);
      await user.get('/login');
      await user.get(FORM);
    });
    const user = browser(server);
    await user.get('/login');
    expect((await user.get('/names')).text).to.include('user');
    expect(server.output()).to.include('The heap is nearly full');
  });
});
