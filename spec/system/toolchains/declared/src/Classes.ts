import { PostMapping, RequestBody, RequestMapping, RestController } from 'dispatcher-servlet';
import type { Author } from './Author.js';

class Account {
  name = '';
  private admin = false;
  protected credit = 0;

  describe() {
    return `${this.name}, admin: ${this.admin}, credit: ${this.credit}`;
  }
}

class Pet {
  readonly #nextAge: number;

  constructor(
    readonly name: string,
    readonly age: number,
  ) {
    this.#nextAge = age + 1;
  }

  birthday() {
    return this.#nextAge;
  }
}

class Member {
  #name = '';
  #level = 0;

  get name() {
    return this.#name;
  }

  set name(value: string) {
    this.#name = value.toUpperCase();
  }

  getLevel() {
    return this.#level;
  }

  setLevel(level: number) {
    this.#level = level + 1;
  }

  isSenior() {
    return this.#level > 2;
  }
}

@RestController()
@RequestMapping('/classes')
export class Classes {
  @PostMapping('/account')
  open(@RequestBody() account: Account) {
    return { account, state: account.describe() };
  }

  @PostMapping('/account-form')
  openByForm(account: Account) {
    return this.open(account);
  }

  @PostMapping('/pet')
  adopt(@RequestBody() pet: Pet) {
    return { pet, next: pet.birthday() };
  }

  @PostMapping('/pet-form')
  adoptByForm(pet: Pet) {
    return this.adopt(pet);
  }

  @PostMapping('/member')
  join(@RequestBody() member: Member) {
    return member;
  }

  @PostMapping('/member-form')
  joinByForm(member: Member) {
    return member;
  }

  @PostMapping('/cycle')
  publish(@RequestBody() author: Author) {
    return author.books.map((book) => book.cite());
  }

  @PostMapping('/further-down')
  measure(@RequestBody() box: Box) {
    return { area: box.area() };
  }
}

class Box {
  width = 0;
  height = 0;

  area() {
    return this.width * this.height;
  }
}
