import { expect } from 'chai';
import { IsNotEmpty } from 'class-validator';
import {
  BindingResult,
  DateTimeFormat,
  GetMapping,
  ModelAttribute,
  MultipartFile,
  PostMapping,
  RequestParam,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { serveTyped } from './client.js';

class Form {
  waxed?: boolean;
  count: number | null = null;
  page = 1;
  private admin = false;
  getAdmin() {
    return this.admin;
  }
}
class Address {
  constructor(
    readonly city: string,
    readonly zip?: number,
  ) {}
}
class Order {
  constructor(
    readonly id: number,
    readonly to: Address[],
    @DateTimeFormat('dd.MM.yyyy') readonly due: Date | null,
  ) {
    if (id < 0) throw new RangeError('no id');
  }
}
class Letter {
  from = new Address('Oslo', 1);
}
class Task {
  @IsNotEmpty() title!: string;
  hours!: number;
}
class Owner {
  private name!: string;
  private pets: string[] = [];
  getName() {
    return this.name;
  }
  setName(name: string) {
    this.name = name.trim();
  }
  getPets() {
    return this.pets;
  }
  setPets(pets: string[]) {
    this.pets = [...pets];
  }
}
type Payment = { kind: 'cash' } | { kind: 'card'; number: string };
interface Query {
  q: string;
  tags?: Set<'a' | 'b'>;
  scores?: Map<number, boolean>;
}
class Upload {
  file!: MultipartFile;
  others: MultipartFile[] = [];
}
class Tree {
  constructor(
    readonly all: Tree[] = [],
    readonly n?: number,
  ) {}
}
class User {
  name = '';
}
interface Tenant {
  id: number;
}

@RestController()
class Forms {
  @PostMapping('/form') form(form: Form) {
    return form;
  }
  @PostMapping('/order') order(order: Order) {
    return { order, isOrder: order.to[0] instanceof Address };
  }
  @PostMapping('/again') again(order: Order, result: BindingResult) {
    return { id: result.getFieldValue('id'), errors: result.getErrorCount() };
  }
  @PostMapping('/letter') letter(letter: Letter) {
    return letter;
  }
  @PostMapping('/task') task(@Valid() task: Task) {
    return task;
  }
  @PostMapping('/owner') owner(owner: Owner) {
    return owner;
  }
  @PostMapping('/pay') pay(payment: Payment) {
    return payment;
  }
  @PostMapping('/tree') tree(tree: Tree) {
    return tree;
  }
  @PostMapping('/upload') upload(form: Upload, @RequestParam() more?: MultipartFile[]) {
    return { size: form.file.getSize(), others: form.others.length, more };
  }
  @GetMapping('/query') query(query: Query) {
    return query;
  }
}

@RestController()
class Lookups {
  @ModelAttribute() async whoever(@RequestParam() known = false): Promise<User | null> {
    return known ? new User() : null;
  }
  @ModelAttribute() anything(): Tenant | undefined {
    return undefined;
  }
  @GetMapping('/user') user(someone: User | null, other?: Tenant) {
    return { someone, other };
  }
  @GetMapping('/sure') sure(someone: User) {
    return someone;
  }
}

describe('A form of a declared type', () => {
  it('converts optional and nullable fields, and leaves hidden ones alone', async () => {
    const { form } = await serveTyped([Forms]);
    expect(await form('/form', 'waxed=false&count=2&admin=true')).to.eql({
      waxed: false,
      count: 2,
      page: 1,
      admin: false,
    });
    expect(await form('/form', 'waxed=&count=')).to.eql({ count: null, page: 1, admin: false });
    expect(await form('/form', 'page=')).to.equal('400, page typeMismatch');
  });

  it('goes through constructors, at any depth', async () => {
    const { form } = await serveTyped([Forms]);
    expect(await form('/order', 'id=1&to[0].city=Oslo&to[0].zip=5&due=29.02.2024')).to.eql({
      order: { id: 1, to: [{ city: 'Oslo', zip: 5 }], due: '2024-02-29T00:00:00.000Z' },
      isOrder: true,
    });
    expect(await form('/order', 'to[1].zip=5')).to.equal(
      '400, to[1].city required, to[0] required, id required',
    );
    expect(await form('/order', 'id=-1&to[0].city=Oslo')).to.match(/^400/);
    expect(await form('/again', 'id=x&to[0].city=Oslo')).to.eql({ id: 'x', errors: 1 });
    expect(await form('/letter', 'from.city=Bergen')).to.eql({ from: { city: 'Bergen', zip: 1 } });
  });

  it('reports a missing field once, by its constraint if it has one', async () => {
    const { form } = await serveTyped([Forms]);
    expect(await form('/task', 'hours=')).to.equal('400, title NotBlank, hours required');
  });

  it('goes through getters and setters', async () => {
    const { form } = await serveTyped([Forms]);
    expect(await form('/owner', 'name=+al&pets[0]=rex')).to.eql({ name: 'al', pets: ['rex'] });
    expect(await form('/owner', '')).to.equal('400, name required');
  });

  it('may be an interface, or a union that its literal member chooses from', async () => {
    const { form, get } = await serveTyped([Forms]);
    expect(await get('/query?q=x&tags=a,b&scores%5B1%5D=on&other=1')).to.eql({
      q: 'x',
      tags: ['a', 'b'],
      scores: { 1: true },
    });
    expect(await get('/query?tags=c')).to.equal('400, tags typeMismatch, q required');
    expect(await form('/pay', 'kind=cash&number=1')).to.eql({ kind: 'cash' });
    expect(await form('/pay', 'kind=card')).to.equal('400, number required');
    expect(await form('/pay', 'kind=gold')).to.equal('400, kind typeMismatch');
  });

  it('makes no more objects than the limit on parameters allows for', async () => {
    const { served } = await serveTyped([Forms], { limits: { parameters: 10, listIndex: 10 } });
    const paths = (count: number) =>
      Array.from({ length: count }, (_, n) => `all[${n}].${'all[0].'.repeat(9)}n=1`).join('&');
    expect((await served.form('/tree', paths(2))).status).to.equal(200);
    expect((await served.form('/tree', paths(4))).status).to.equal(400);
  });

  it('takes uploads', async () => {
    const { served } = await serveTyped([Forms], { strictTypes: true });
    const send = (body: FormData) => fetch(`${served.origin}/upload`, { method: 'POST', body });
    const body = new FormData();
    body.append('others', new Blob(['a']), 'a.txt');
    expect((await send(body)).status).to.equal(400);
    body.append('file', new Blob(['tea']), 'b.txt');
    expect(await (await send(body)).json()).to.eql({ size: 3, others: 1 });
  });

  it('is not made up by the client where a model attribute of its type is null', async () => {
    const { get } = await serveTyped([Lookups]);
    expect(await get('/user?name=eve&id=1')).to.eql({ someone: null });
    expect(await get('/user?known=true&name=al')).to.eql({ someone: { name: 'al' } });
    expect(await get('/sure?name=eve')).to.equal('500');
  });
});
