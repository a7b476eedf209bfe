import { expect } from 'chai';
import {
  BindingResult,
  Field,
  GetMapping,
  InitBinder,
  JsonHttpMessageConverter,
  ModelAttribute,
  PostMapping,
  PropertyEditorSupport,
  RequestBody,
  RequestParam,
  RestController,
  Valid,
  WebDataBinder,
} from 'dispatcher-servlet';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { serve } from '../../support/serve.js';

class User {
  constructor(readonly name: string) {}
}

class Room {
  constructor(readonly name: string) {}
}

class Task {
  @Field(User) owner?: User;
}

class Team {
  @Field(User) lead?: User;
  @Field([User]) members?: User[];
  @Field(Set, User) guests?: Set<User>;
  @Field(Map, User) roles?: Map<string, User>;
  @Field([Task]) tasks?: Task[];
  @Field(Room) room?: Room;
  note?: string;
}

async function findUser(id) {
  await nextTurn();
  if (id === 'gone') throw new Error('No such user');
  return id === 'nobody' ? null : new User(id.toUpperCase());
}

class Conversions {
  addFormatters(registry) {
    registry.addConverter(String, User, findUser);
    registry.addFormatterForFieldType(Room, {
      parse: async (text) => new Room(text),
      print: (room) => room.name,
    });
  }
}

class Shouting extends PropertyEditorSupport {
  override async setAsText(text) {
    this.setValue((await findUser(text)).name);
  }
}

@RestController()
class Teams {
  @InitBinder('team') init(binder: WebDataBinder) {
    binder.registerCustomEditor(String, 'note', new Shouting());
  }
  @PostMapping('/form') form(@ModelAttribute() team: Team, result: BindingResult) {
    return result.hasErrors() ? result.getFieldErrors().map((error) => `${error.field}:${error.code}`) : team;
  }
  @PostMapping('/valid') valid(@Valid(z.object({ lead: z.instanceof(User) })) @ModelAttribute() team: Team) {
    return team;
  }
  @PostMapping('/body') body(@RequestBody() team: Team) {
    return team;
  }
  @PostMapping('/dates') dates(@RequestBody({ type: [Date] }) dates: Date[]) {
    return dates.length;
  }
  @GetMapping('/users') users(@RequestParam() one: User, @RequestParam({ type: [User] }) many: User[] = []) {
    return [one, ...many];
  }
}

const start = (options = {}, ...more) =>
  serve([Teams, new Conversions(), ...more], { xml: true, error: { includeMessage: 'always' }, ...options });
const send = async (path, type, body, app?) =>
  (app ?? (await start())).post(path, {
    body,
    headers: { 'content-type': `application/${type}`, accept: 'application/json' },
  });
const FORM = 'x-www-form-urlencoded';
const [A, B] = [{ name: 'A' }, { name: 'B' }];
const TEAM = {
  lead: A,
  members: [A, B],
  guests: [B],
  roles: { cook: A },
  tasks: [{ owner: B }],
  room: { name: 'hall' },
};

describe('An async converter, formatter or editor', () => {
  it('is awaited for the fields of a form', async () => {
    const form = 'lead=a&members=a,b&guests=b&roles[cook]=a&tasks[0].owner=b&room=hall&note=hi';
    expect((await send('/form', FORM, form)).json).to.eql({ ...TEAM, note: 'HI' });
  });

  it('is awaited before the form is validated', async () => {
    expect((await send('/valid', FORM, 'lead=a')).json).to.eql({ lead: A });
  });

  it('is awaited for the fields of JSON and XML', async () => {
    const json = {
      lead: 'a',
      members: ['a', 'b'],
      guests: ['b'],
      roles: { cook: 'a' },
      tasks: [{ owner: 'b' }],
      room: 'hall',
    };
    expect((await send('/body', 'json', JSON.stringify(json))).json).to.eql(TEAM);
    const xml =
      '<t lead="a" room="hall"><members><i>a</i><i>b</i></members><guests><i>b</i></guests>' +
      '<roles><cook>a</cook></roles><tasks><i><owner>b</owner></i></tasks></t>';
    expect((await send('/body', 'xml', xml)).json).to.eql(TEAM);
  });

  it('makes a field error of each rejection in a form', async () => {
    const { json } = await send('/form', FORM, 'lead=gone&members=a,gone,gone&room=hall&note=gone');
    expect(json).to.eql(['lead:typeMismatch', 'members:typeMismatch', 'note:typeMismatch']);
  });

  it('makes a 400 that names the field of a rejection in a body', async () => {
    const { status, json } = await send(
      '/body',
      'json',
      '{"tasks":[{"owner":"a"},{"owner":"gone"},{"owner":"gone"}]}',
    );
    expect(status).to.equal(400);
    expect(json.message).to.include("No such user (field 'tasks[1].owner')");
  });

  it('does for a parameter what a synchronous one does', async () => {
    const app = await start();
    expect((await app.get('/users?one=a&many=a,b')).json).to.eql([A, A, B]);
    for (const query of ['one=gone', 'one=nobody', 'one=a&many=gone,gone'])
      expect((await app.get(`/users?${query}`)).status, query).to.equal(400);
  });
});

describe('The objects that are made from single values', () => {
  it('count toward limits.bodyNodes', async () => {
    const app = await start({ limits: { bodyNodes: 3 } });
    expect((await send('/dates', 'json', '[1,2,3]', app)).json).to.equal(3);
    for (const [path, type, body] of [
      ['/dates', 'json', '[1,2,3,4]'],
      ['/form', FORM, 'members=a,b&guests=c,d'],
    ]) {
      const { status, json } = await send(path, type, body, app);
      expect([status, json.message.includes('limits.bodyNodes is 3')]).to.eql([400, true]);
    }
    expect((await app.get('/users?one=a&many=a,b,c,d')).status).to.equal(400);
  });
});

describe('A subclass of the JSON converter', () => {
  it('gets even a large body from super at once', async () => {
    class FirstOnly extends JsonHttpMessageConverter {
      protected override readInternal(type, message, descriptor) {
        return (super.readInternal(type, message, descriptor) as unknown[]).slice(0, 1);
      }
    }
    const app = await start({}, new FirstOnly());
    expect((await send('/dates', 'json', `[${Array(500_000).fill(1)}]`, app)).json).to.equal(1);
  });
});
