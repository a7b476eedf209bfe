import {
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  Field,
  GetMapping,
  Integer,
  Model,
  ModelAttribute,
  Order,
  PathVariable,
  ResponseBody,
} from 'dispatcher-servlet';

class User {
  name: string | null = null;
  @Field(Integer) age: number | null = null;
}

class URLHolder {
  constructor(readonly url: string) {}
}

function note(model: Model, who: string) {
  model.addAttribute('calls', `${model.get('calls') ?? ''}${who};`);
}

function user(name: string) {
  return Object.assign(new User(), { name, age: 30 });
}

class IllegalStateException extends Error {}

@Controller()
class Ordering {
  @ModelAttribute() note(model: Model) {
    note(model, 'controller');
  }
  @ModelAttribute('owner') owner() {
    throw new IllegalStateException('The name is taken');
  }
  @ModelAttribute('third') third(@ModelAttribute('late') late: string) {
    return `after ${late}`;
  }
  @ModelAttribute('local') local() {
    return 'local';
  }
  @GetMapping('/order') show() {
    return 'page';
  }
  @GetMapping('/order/replace') replace(model: Model) {
    model.addAttribute('owner', 'handler');
    return 'page';
  }
  @GetMapping('/order/redirect') redirect() {
    return 'redirect:/order';
  }
}

@ControllerAdvice({ assignableTypes: [Ordering] })
@Order(2)
class LaterAdvice {
  @ModelAttribute() note(model: Model) {
    note(model, 'later advice');
  }
  @ModelAttribute('owner') owner() {
    return 'later advice';
  }
  @ModelAttribute('late') late(@ModelAttribute('local') local: string) {
    return `after ${local}`;
  }
}

@ControllerAdvice({ assignableTypes: [Ordering] })
@Order(1)
class EarlierAdvice {
  @ModelAttribute() note(model: Model) {
    note(model, 'earlier advice');
  }
  @ModelAttribute('owner') owner() {
    return 'earlier advice';
  }
}

@Controller()
class Names {
  @ModelAttribute() user() {
    return new User();
  }
  @ModelAttribute() users() {
    return [new User()];
  }
  @ModelAttribute() settings() {
    return { a: 'b' };
  }
  @ModelAttribute() text() {
    return 'text';
  }
  @ModelAttribute() holder() {
    return new URLHolder('/');
  }
  @ModelAttribute('nothing') nothing() {
    return null;
  }
  @GetMapping('/names') show() {
    return 'page';
  }
}

@Controller()
class Loaded {
  @ModelAttribute() load(@PathVariable() id: number) {
    if (id === 13) throw new IllegalStateException('Unlucky');
    return user(`user ${id}`);
  }
  @ModelAttribute({ name: 'fixed', binding: false }) loadFixed() {
    return user('fixed');
  }
  @ModelAttribute('absent') loadAbsent() {
    return null;
  }
  @GetMapping('/loaded/{id}') edit(_user: User) {
    return 'page';
  }
  @GetMapping('/loaded/{id}/unbound') unbound(@ModelAttribute({ binding: false }) _user: User) {
    return 'page';
  }
  @GetMapping('/loaded/{id}/fixed') fixed(@ModelAttribute('fixed') _user: User) {
    return 'page';
  }
  @GetMapping('/loaded/{id}/absent') absent(@ModelAttribute('absent') _user: User) {
    return 'page';
  }
  @ExceptionHandler() failed(_ex: IllegalStateException, _model: Model) {
    return 'failed';
  }
}

@Controller()
class Arguments {
  @GetMapping('/new') unannotated(_someone: User) {
    return 'page';
  }
  @GetMapping('/new/named') named(@ModelAttribute('boss') _user: User) {
    return 'page';
  }
  @GetMapping('/new/two') two(@ModelAttribute('a') _a: User, @ModelAttribute('b') _b: User) {
    return 'page';
  }
  @GetMapping('/new/text') text(@ModelAttribute('q') _q: string) {
    return 'page';
  }
  @GetMapping('/new/number') number(@ModelAttribute({ name: 'n', type: Integer }) _n: number) {
    return 'page';
  }
  @GetMapping('/new/path/{name}') path(_user: User) {
    return 'page';
  }
  @GetMapping('/returned') returned() {
    return user('returned');
  }
  @GetMapping('/returned/named') @ModelAttribute('greeting') greeting() {
    return 'hello';
  }
  @GetMapping('/keys') @ResponseBody() keys(_user: User, model: Model) {
    return [...model.keys()].sort();
  }
}

class Admin extends User {}

class Search {
  name: string | null = null;
}

@Controller()
class MissingDeclared {
  @ModelAttribute() any(): User {
    return null!;
  }
  @GetMapping('/missing/declared') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingUndefined {
  @ModelAttribute() any(): User {
    return undefined!;
  }
  @GetMapping('/missing/undefined') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingUnion {
  @ModelAttribute() currentUser(): User | null {
    return null;
  }
  @GetMapping('/missing/union') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingAsync {
  @ModelAttribute() async user(): Promise<User | null> {
    return null;
  }
  @GetMapping('/missing/async') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingAsyncUndefined {
  @ModelAttribute() async findUserById() {
    return new Map<number, User>().get(1);
  }
  @GetMapping('/missing/asyncUndefined') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingVerb {
  @ModelAttribute() async load() {
    return null;
  }
  @GetMapping('/missing/verb') show(_user: User) {
    return 'page';
  }
}

@Controller()
class MissingSubclass {
  @ModelAttribute() any(): User {
    return new Admin();
  }
  @GetMapping('/missing/subclass') show(_user: User) {
    return 'page';
  }
}

@Controller()
class Advised {
  @ModelAttribute('boss') async boss() {
    return undefined;
  }
  @ModelAttribute() banner(): string {
    return null!;
  }
  @ModelAttribute() async nothing() {}
  @GetMapping('/missing/advice') show(@ModelAttribute() _user: User, _search: Search) {
    return 'page';
  }
  @GetMapping('/missing/named') named(@ModelAttribute('boss') _boss: User, _user: User) {
    return 'page';
  }
}

@ControllerAdvice({ assignableTypes: [Advised] })
class NobodyAdvice {
  @ModelAttribute() async currentUser(): Promise<User | null> {
    return null;
  }
}

export const components = [
  LaterAdvice,
  EarlierAdvice,
  Ordering,
  Names,
  Loaded,
  Arguments,
  MissingDeclared,
  MissingUndefined,
  MissingUnion,
  MissingAsync,
  MissingAsyncUndefined,
  MissingVerb,
  MissingSubclass,
  Advised,
  NobodyAdvice,
];
