import { expect } from 'chai';
import { GetMapping, PathVariable, PostMapping, RequestBody, RequestMapping } from 'dispatcher-servlet';
import { RequestParam, RestController } from 'dispatcher-servlet';
import { z } from 'zod';
import { startUpError } from '../../../support/serve.js';
import { serveTyped } from './client.js';

enum Size {
  S,
  M,
}

class Pet {
  id = 0;
  size = Size.S;
  accessor age = 1;
  private secret = 'kept';
}

abstract class Crud<T extends { id: unknown }> {
  @PostMapping('/add') add(@RequestBody() body: Omit<T, 'id'>) {
    return [JSON.stringify(body)];
  }
  @PostMapping('/patch') async patch(@RequestBody() body: Partial<T>): Promise<Partial<T>> {
    return body;
  }
  @PostMapping('/note') note(@RequestBody() body: Pick<T, 'id'> & { note: string }) {
    return body;
  }
  @GetMapping('/{id}') find(@PathVariable() id: T['id'], @RequestParam() by?: keyof T) {
    return [id, by];
  }
}

abstract class Audited<T extends { id: unknown }> extends Crud<T> {}

@RestController()
@RequestMapping('/pets')
class Pets extends Audited<Pet> {}

@RestController()
@RequestMapping('/tags')
class Tags extends Crud<{ id: string }> {}

class Change<T> {
  to!: Partial<T>;
  later: Change<T>[] = [];
}

export const Point = z.object({ x: z.number() });

abstract class Checked<S extends z.ZodType> {
  @PostMapping('/point') point(@RequestBody() body: z.infer<S>) {
    return body;
  }
}

@RestController()
class Others extends Checked<typeof Point> {
  @PostMapping('/change') change(@RequestBody() body: Change<Pet>) {
    return body;
  }
  @PostMapping('/frozen') frozen(@RequestBody() body: Readonly<Pet>) {
    return [body instanceof Pet, body];
  }
}

function controllerOf<T>() {
  @RestController()
  class Made {
    @PostMapping('/made') made(@RequestBody() body: T) {
      return body;
    }
  }
  return Made;
}

class MadeForPets extends controllerOf<Pet>() {}

describe('A type that is computed from a type parameter', () => {
  it('is worked out for each subclass of a controller', async () => {
    const { json, get } = await serveTyped([Pets, Tags]);
    expect(await json('/pets/add', { id: 1, size: 'M', age: '2', secret: '' })).to.eql([
      '{"size":1,"age":2}',
    ]);
    expect(await json('/pets/patch', { size: 'M', secret: '' })).to.eql({ size: 'M' });
    expect(await json('/pets/patch', { id: 'x' })).to.match(/^400/);
    expect(await json('/tags/patch', { id: 'x', size: 'M' })).to.eql({ id: 'x' });
    expect(await json('/pets/note', { id: '1', note: 'a' })).to.eql({ id: 1, note: 'a' });
    expect(await get('/pets/7?by=size')).to.eql([7, 'size']);
    expect(await get('/tags/7?by=id')).to.eql(['7', 'id']);
    expect(await get('/pets/7?by=secret')).to.match(/^400/);
  });

  it('is worked out for each use of a class, and from a schema', async () => {
    const { json } = await serveTyped([Others]);
    expect(await json('/change', { to: { id: '1' }, later: [{ to: { size: 'M', secret: '' } }] })).to.eql({
      to: { id: 1 },
      later: [{ to: { size: 'M' }, later: [] }],
    });
    expect(await json('/point', { x: '1', y: 2 })).to.eql({ x: 1 });
  });

  it('is worked out for a class that a function makes, or else fails the start-up', async () => {
    const { json } = await serveTyped([MadeForPets]);
    expect(await json('/made', { id: '3', secret: '' })).to.eql({ id: 3, size: 'S', age: 1 });
    expect((await startUpError([controllerOf<Pet>()])).message).to.include('a client cannot send the T');
  });
});

describe('A class that is Readonly', () => {
  it('is still an instance, and its accessor fields are properties', async () => {
    const { json } = await serveTyped([Others]);
    expect(await json('/frozen', { age: '4' })).to.eql([true, { id: 0, size: 'S', age: 4 }]);
  });
});
