import { expect } from 'chai';
import { GetMapping, ModelAttribute, RequestParam, RestController } from 'dispatcher-servlet';
import { serve } from '../../support/serve.js';

class User {
  admin = false;
}
class Staff extends User {}
class Search {
  text = '';
}

describe('An unnamed model attribute whose type is not recorded', () => {
  it('stays null if the method asks a repository of that class', async () => {
    @RestController()
    class Accounts {
      users = new Map<string, User>();
      @ModelAttribute() async chosen() {
        return this.users.get('ann');
      }
      @GetMapping('/') show(user: User, search: Search) {
        return { user: user ?? null, search };
      }
    }
    const { get } = await serve([Accounts]);
    expect((await get('/?admin=true&text=a')).json).to.eql({ user: null, search: { text: 'a' } });
  });

  it('stays null under the name of its earlier values', async () => {
    @RestController()
    class Accounts {
      @ModelAttribute() async chosen(@RequestParam() known: boolean) {
        return known ? new User() : null;
      }
      @GetMapping('/') show(user: User) {
        return { user: user ?? null };
      }
    }
    const { get } = await serve([Accounts]);
    expect((await get('/?known=true')).json).to.eql({ user: { admin: false } });
    expect((await get('/?known=false&admin=true')).json).to.eql({ user: null });
  });

  it('stays null for a User if the method is named after the caller', async () => {
    @RestController()
    class Accounts {
      @ModelAttribute() async principal() {
        return null;
      }
      @GetMapping('/') show(user: User) {
        return { user: user ?? null };
      }
    }
    expect((await (await serve([Accounts])).get('/?admin=true')).json).to.eql({ user: null });
  });

  it('is named by its stated type', async () => {
    @RestController()
    class Accounts {
      @ModelAttribute({ type: User }) async chosen() {
        return null;
      }
      @GetMapping('/') show(user: User) {
        return { user: user ?? null };
      }
    }
    expect((await (await serve([Accounts])).get('/?admin=true')).json).to.eql({ user: null });
  });

  it('serves an argument of its base class', async () => {
    @RestController()
    class Accounts {
      @ModelAttribute({ binding: false }) async currentUser(): Promise<User> {
        return new Staff();
      }
      @GetMapping('/') show(user: User) {
        return [user.constructor.name, user.admin];
      }
    }
    expect((await (await serve([Accounts])).get('/?admin=true')).json).to.eql(['Staff', false]);
  });

  it('leaves a form of another kind alone, and warns once', async () => {
    @RestController()
    class Pages {
      @ModelAttribute() async banner() {
        return null;
      }
      @ModelAttribute() async prepare() {}
      @GetMapping('/') show(search: Search) {
        return search;
      }
    }
    const { get, log } = await serve([Pages]);
    for (const text of ['a', 'b']) expect((await get(`/?text=${text}`)).json).to.eql({ text });
    const warnings = log.filter(({ level }) => level === 'warn');
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.contain('Pages.banner').and.contain("@ModelAttribute('name')");
  });
});
