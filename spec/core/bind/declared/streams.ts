import { expect } from 'chai';
import { GetMapping, ResponseEntity, RestController, SseEmitter } from 'dispatcher-servlet';
import { JsonView } from 'dispatcher-servlet/json';
import { serveTyped } from './client.js';

enum Size {
  S,
  L,
}
enum Colour {
  RED = 'red',
}
interface PublicUser {
  firstName: string;
  size: Size;
}
const row = { firstName: 'al', size: Size.L, hash: 'secret' };
const SHOWN = { firstName: 'al', size: 'L' };

class Cursor<T> {
  constructor(private readonly rows: T[]) {}
  async *[Symbol.asyncIterator]() {
    yield* this.rows;
  }
}

class Brief {}
class Full {}
class Pet {
  @JsonView(Brief) name = 'rex';
  @JsonView(Full) chip = 7;
}

abstract class Feed<T> {
  abstract rows: T[];
  @GetMapping('/inherited') async *all(): AsyncGenerator<T> {
    yield* this.rows;
  }
}

@RestController()
class Streams extends Feed<PublicUser> {
  rows = [row];
  @GetMapping('/generator') async *generator(): AsyncGenerator<PublicUser> {
    yield* [row, row];
  }
  @GetMapping('/iterator') iterator(): Iterable<PublicUser> {
    return [row].values();
  }
  @GetMapping('/array') array(): Iterable<PublicUser> {
    return [row];
  }
  @GetMapping('/set') set(): Iterable<PublicUser> | null {
    return new Set([row]);
  }
  @GetMapping('/either') either(): PublicUser[] | Generator<PublicUser> {
    return [row];
  }
  @GetMapping('/entity') async entity(): Promise<ResponseEntity<AsyncIterable<PublicUser>>> {
    return ResponseEntity.ok(new Cursor([row]));
  }
  @GetMapping('/cursor') cursor() {
    return new Cursor<PublicUser>([row]);
  }
  @GetMapping('/web') web() {
    return new ReadableStream<PublicUser>({
      start(controller) {
        controller.enqueue(row);
        controller.close();
      },
    });
  }
  @GetMapping('/promises') *promises(): Generator<Promise<PublicUser>> {
    yield Promise.resolve(row);
  }
  @GetMapping('/member') member(): { users: Iterable<PublicUser> } {
    return { users: [row].values() };
  }
  @GetMapping('/sizes') async *sizes() {
    yield* [Size.S, Size.L];
  }
  @GetMapping('/colours') async *colours(): AsyncGenerator<Colour> {
    yield* [Colour.RED, Colour.RED];
  }
  @GetMapping('/text') async *text(): AsyncGenerator<string> {
    yield* ['a', 'b'];
  }
  @GetMapping('/events') async *events() {
    yield SseEmitter.event().data({ own: 1 });
    yield row as PublicUser;
  }
  @GetMapping('/viewed') @JsonView(Brief) async *viewed() {
    yield new Pet();
  }
}

describe('The items of a declared stream', () => {
  it('are shown as the elements of a list are, whatever yields them', async () => {
    const { get } = await serveTyped([Streams]);
    for (const path of 'iterator array set either entity cursor web promises inherited'.split(' '))
      expect(await get(`/${path}`), path).to.eql([SHOWN]);
    expect(await get('/generator')).to.eql([SHOWN, SHOWN]);
    expect(await get('/member')).to.eql({ users: [SHOWN] });
  });

  it('are shown so as lines and as events too', async () => {
    const { get } = (await serveTyped([Streams])).served;
    const json = JSON.stringify(SHOWN);
    expect((await get('/generator', { accept: 'application/x-ndjson' })).text).to.equal(`${json}\n${json}\n`);
    expect((await get('/events')).text).to.equal(`data: {"own":1}\n\ndata: ${json}\n\n`);
  });

  it('are JSON if they are the constants of an enum, and text if they are other strings', async () => {
    const { get, served } = await serveTyped([Streams]);
    expect(await get('/sizes')).to.eql(['S', 'L']);
    expect(await get('/colours')).to.eql(['red', 'red']);
    expect((await served.get('/text')).text).to.equal('ab');
  });

  it("follow the handler's view and the mapper's naming", async () => {
    const properties = { 'spring.jackson.property-naming-strategy': 'SNAKE_CASE' };
    const { get } = await serveTyped([Streams], { properties });
    expect(await get('/viewed')).to.eql([{ name: 'rex' }]);
    expect(await get('/cursor')).to.eql([{ first_name: 'al', size: 'L' }]);
  });
});
