import { expect } from 'chai';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor, onSpecEnd } from '../support/serve.js';
import { tool } from './installedPackage.js';
import { projectRoot, startServerOn } from './processes.js';

const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'deno.json': JSON.stringify({ compilerOptions, nodeModulesDir: 'manual' }),
  'order.ts': `import { z } from 'zod';
    export const Order = z.object({ count: z.number().min(1) });
    export type Order = z.infer<typeof Order>;`,
  'main.ts': `import { PostMapping, RequestBody, RestController, Valid, WebApplication } from '../../dist/main.js';
    import { z } from 'zod';
    import { Order } from './order.ts';
    const Note = z.object({ count: z.coerce.number().min(1) });
    type Note = z.infer<typeof Note>;
    @RestController()
    class Api {
      @PostMapping('/imported') imported(@Valid(Order) @RequestBody() order: Order): Order { return order; }
      @PostMapping('/local') local(@Valid(Note) @RequestBody() note: Note): Note { return note; }
      @PostMapping('/form') form(@Valid(Note) note: Note): Note { return note; }
    }
    const app = await WebApplication.create({ components: [Api] });
    console.log('http://localhost:' + (await app.listen(0, '127.0.0.1')).address().port);`,
};

describe('A schema and its inferred type of one name, without the compile step', () => {
  for (const [runtime, ...args] of [['deno', 'run', '-A', '--no-lock'], ['bun']]) {
    it(`are bound and validated under ${runtime}`, async () => {
      const folder = mkdtempSync(join(projectRoot, 'build/inferred-'));
      onSpecEnd(() => rmSync(folder, { recursive: true }));
      for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
      const server = await startServerOn(tool(`.bin/${runtime}`), folder, ...args, 'main.ts');
      onSpecEnd(server.stop);

      const { post, form } = clientFor(new URL(server.origin).port);
      for (const path of ['/imported', '/local']) {
        expect((await post(path, { json: { count: 2, other: 1 } })).json).to.eql({ count: 2 });
        expect((await post(path, { json: { count: 0 } })).status).to.equal(400);
      }
      expect((await form('/form', 'count=2')).json).to.eql({ count: 2 });
    });
  }
});
