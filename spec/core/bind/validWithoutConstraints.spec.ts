import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

// In a process of its own, since other specs load the constraints.
describe('A program that never imports the constraints', () => {
  it('starts although a member has a @Valid() that could not be followed', async () => {
    const program = `
      import { PostMapping, RequestBody, RestController, Valid, WebApplication } from '${import.meta.resolve('dispatcher-servlet')}';
      class Order { items = []; }
      Valid()(Order.prototype, 'items');
      class Orders { add(order) {} }
      for (const decorate of [Valid(), RequestBody({ type: Order })]) decorate(Orders.prototype, 'add', 0);
      PostMapping('/')(Orders.prototype, 'add', Object.getOwnPropertyDescriptor(Orders.prototype, 'add'));
      RestController()(Orders);
      await WebApplication.create({ components: [Orders], logger: false });
      console.log('started');`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
    expect(stdout).to.equal('started\n');
  });
});
