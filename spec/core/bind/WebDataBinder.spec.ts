import { expect } from 'chai';
import {
  BindingLimitException,
  DateTimeFormat,
  Field,
  Integer,
  StringTrimmerEditor,
  TypeMismatchException,
} from 'dispatcher-servlet';
import { checkBindable } from '#internal/core/bind/beans/checkBindable.js';
import { bind, binderFor, summary, thrownBy } from './support.js';

class Item {
  name = '';
  quantity = 1;
}

class Order {
  note;
  gift = true;
  tags = [];
  @Field(Integer) age;
  @Field() main: Item;
  @Field([Item]) items;
  @Field([Integer]) numbers;
  @Field(Map, Number) scores;
  @Field(Set, Integer) sizes;
  @Field(() => Order) previous;
  extras = {};
  onSave = () => {};
  total() {}
}

describe('WebDataBinder', () => {
  describe('binding a class', () => {
    it('converts by @Field, else by the initial value, else keeps text', () => {
      const { form, result } = bind(new Order(), 'age=7&gift=off&note=5&tags=a&tags=b&sizes=1,1,2');
      expect(form).to.deep.include({
        age: 7,
        gift: false,
        note: '5',
        tags: ['a', 'b'],
        sizes: new Set([1, 2]),
      });
      expect(result.hasErrors()).to.be.false;
    });

    it('creates nested objects, lists and maps on the way', () => {
      const { form } = bind(
        new Order(),
        "main.quantity=2&items[1].name=b&numbers[1]=5&scores[a.b]=1&scores['c']=2",
      );
      expect(form.main).to.be.instanceOf(Item).and.include({ quantity: 2 });
      expect(form.items.map((item) => item.name)).to.deep.equal(['', 'b']);
      expect(form.numbers).to.deep.equal([null, 5]);
      expect([...form.scores]).to.deep.equal([
        ['a.b', 1],
        ['c', 2],
      ]);
    });

    it('inherits fields, and binds an accessor that has @Field', () => {
      class Special extends Item {
        #code;
        @Field(Integer) get code() {
          return this.#code;
        }
        set code(value) {
          this.#code = value;
        }
      }
      const { form } = bind(new Special(), 'name=a&code=3');
      expect([form.name, form.code]).to.deep.equal(['a', 3]);
    });

    it("records a mismatch with Spring's codes and message, and binds the rest", () => {
      const { form, result } = bind(new Order(), 'age=x&note=kept');
      expect(form.note).to.equal('kept');
      expect(result.getFieldValue('age')).to.equal('x');
      expect(result.getFieldError('age').getCause()).to.be.instanceOf(TypeMismatchException);
      expect(JSON.parse(JSON.stringify(result.getFieldError('age')))).to.deep.equal({
        arguments: [{ arguments: null, code: 'age', codes: ['form.age', 'age'], defaultMessage: 'age' }],
        bindingFailure: true,
        code: 'typeMismatch',
        codes: [
          'typeMismatch.form.age',
          'typeMismatch.age',
          'typeMismatch.java.lang.Integer',
          'typeMismatch',
        ],
        defaultMessage: `Failed to convert property value of type 'java.lang.String' to required type 'java.lang.Integer' for property 'age'; For input string: "x"`,
        field: 'age',
        objectName: 'form',
        rejectedValue: 'x',
      });
    });

    it('turns a blank into null, except for a field that is like a primitive', () => {
      const { form, result } = bind(new Order(), 'age=&main.quantity=');
      expect([form.age, form.main.quantity]).to.deep.equal([null, 1]);
      expect(summary(result)).to.deep.equal(['main.quantity:typeMismatch']);
    });

    it('reports an index or a value that does not suit its field', () => {
      const { form, result } = bind(
        new Order(),
        'numbers[a]=1&numbers[-1]=1&numbers[01]=1&note[0]=1&main=x&extras=x',
      );
      expect(result.getFieldErrors().map((error) => error.field)).to.deep.equal([
        'numbers[a]',
        'numbers[-1]',
        'numbers[01]',
        'note[0]',
        'main',
        'extras',
      ]);
      expect(form.note).to.be.undefined;
    });

    it('reads checkbox markers, defaults and empty brackets', () => {
      expect(bind(new Order(), '_gift=on&_numbers=1&_note=1&!age=7').form).to.deep.include({
        gift: false,
        numbers: [],
        note: null,
        age: 7,
      });
      expect(
        bind(new Order(), 'gift=on&_gift=on&age=1&!age=7&numbers[]=1&numbers[]=2&tags[0]=a&_tags=1').form,
      ).to.deep.include({ gift: true, age: 1, numbers: [1, 2], tags: ['a'] });
    });

    it('passes an upload to a field of its class, and to no other', () => {
      class Upload {}
      class Form {
        @Field() one: Upload;
        @Field([Upload]) many;
        title = '';
      }
      const file = new Upload();
      const binder = binderFor(new Form());
      binder.bind(
        new Map([
          ['one', [file]],
          ['many', [file]],
          ['title', [file]],
        ]),
      );
      expect(binder.getTarget().one).to.equal(file);
      expect(binder.getTarget().many).to.have.ordered.members([file]);
      expect(summary(binder.getBindingResult())).to.deep.equal(['title:typeMismatch']);
    });

    it('applies an editor to one field, in every element of a list', () => {
      const { form } = bind(new Order(), 'items[0].name=+a+&main.name=+a+', (binder) =>
        binder.registerCustomEditor(String, 'items.name', new StringTrimmerEditor(false)),
      );
      expect([form.items[0].name, form.main.name]).to.deep.equal(['a', ' a ']);
    });

    it('sets nothing that is undeclared, and reaches no prototype', () => {
      const names = [
        'admin',
        'total',
        'onSave',
        'main.admin',
        'note.length',
        'tags.length',
        '__proto__.x',
        'constructor.prototype.x',
        'extras.__proto__.x',
        'extras[constructor][prototype][x]',
        'items[0',
        'a..b',
      ];
      const { form } = bind(new Order(), names.map((name) => `${name}=1`).join('&'));
      expect(JSON.stringify(form)).to.equal(JSON.stringify(new Order()));
      expect(form.x).to.be.undefined;
    });
  });

  describe('binding a plain object for a schema', () => {
    it('builds objects and lists of text', () => {
      const { form } = bind({}, 'a=1&b=1&b=2&c[]=1&d.e=1&d[f]=2&g[0].h=1&_i=on&toString.x=1&d.__proto__.x=1');
      expect(form).to.deep.equal({
        a: '1',
        b: ['1', '2'],
        c: ['1'],
        d: { e: '1', f: '2' },
        g: [{ h: '1' }],
        toString: { x: '1' },
      });
      expect({}.toString.x).to.be.undefined;
    });

    it('reports a name that is used both for text and for an object', () => {
      expect(summary(bind({}, 'a=1&a.b=2&c.d=1&c=2').result)).to.deep.equal([
        'a.b:typeMismatch',
        'c:typeMismatch',
      ]);
    });
  });

  describe('field rules', () => {
    it('binds only allowed fields, and lists the others', () => {
      const { form, result } = bind(new Order(), 'age=1&note=a&main.name=b&_gift=on', (binder) =>
        binder.setAllowedFields('age', 'main.*'),
      );
      expect([form.age, form.note, form.main.name, form.gift]).to.deep.equal([1, undefined, 'b', true]);
      expect(result.getSuppressedFields()).to.deep.equal(['note']);
    });

    it('lets no spelling reach a disallowed field', () => {
      const query =
        "age=1&!age=1&age[]=1&_gift=on&tags[0]=a&scores['x']=1&extras[role]=a&items[0].quantity=9&main.name=a";
      const { form } = bind(new Order(), query, (binder) =>
        binder.setDisallowedFields('AGE', 'gift', 'tags', 'scores[x]', 'extras.role', '*.quantity', 'main'),
      );
      expect(JSON.stringify(form)).to.equal(JSON.stringify(new Order()));
    });

    it('reports required fields that are absent or blank', () => {
      const { form, result } = bind(new Order(), 'note=+&gift=no', (binder) =>
        binder.setRequiredFields('note', 'age', 'gift'),
      );
      expect(summary(result)).to.deep.equal(['note:required', 'age:required']);
      expect(result.getFieldError().getDefaultMessage()).to.equal("Field 'note' is required");
      expect(form.note).to.be.undefined;
    });
  });

  describe('limits', () => {
    const limitOf = (query) => {
      const error = thrownBy(() => bind(new Order(), query));
      expect(error).to.be.instanceOf(BindingLimitException);
      return error.message;
    };

    it('grows a list to 256 elements and no further', () => {
      expect(bind(new Order(), 'numbers[255]=1').form.numbers).to.have.length(256);
      expect(limitOf('numbers[256]=1')).to.include('limits.listIndex is 256');
    });

    it('follows a path for 32 steps and no further', () => {
      expect(bind(new Order(), `${'previous.'.repeat(31)}age=1`).form.previous).to.be.instanceOf(Order);
      expect(limitOf(`${'previous.'.repeat(32)}age=1`)).to.include('limits.pathDepth is 32');
    });

    it('does not let skipped indexes multiply a small request', () => {
      expect(limitOf(Array.from({ length: 50 }, (_, n) => `extras.k${n}[255]=1`).join('&'))).to.include(
        'limits.parameters',
      );
    });
  });

  describe('at start-up', () => {
    it('names a field whose type is erased, however deep it is', () => {
      class Union {
        @Field() size: number | string;
      }
      class List {
        @Field() items: Item[];
      }
      class Outer {
        @Field([List]) lists;
      }
      class Dated {
        @DateTimeFormat('yyyy') year: string;
      }
      expect(() => checkBindable(Union, 'here')).to.throw('DS_UNKNOWN_FIELD_TYPE: Union.size');
      expect(() => checkBindable([Outer], 'here')).to.throw('DS_UNKNOWN_FIELD_TYPE: List.items');
      expect(() => checkBindable(Dated, 'here')).to.throw('needs a field of type Date');
    });

    it('refuses a class that cannot be made or has no fields', () => {
      class Needy {
        constructor(name) {
          this.name = name.trim();
        }
      }
      expect(() => checkBindable(Needy, 'Shop.add')).to.throw(
        'DS_NOT_BINDABLE: Shop.add: new Needy() failed',
      );
      expect(() => checkBindable(class Empty {}, 'Shop.add')).to.throw('Empty has no field');
    });

    it('accepts recursive classes, plain data and values', () => {
      for (const type of [Order, [Order], Object, Array, Map, String, Buffer])
        expect(() => checkBindable(type, 'here')).not.to.throw();
    });
  });
});
