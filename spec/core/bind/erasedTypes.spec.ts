import { expect } from 'chai';
import { Field, ParamTypes, PostMapping, RequestBody, RestController, Valid } from 'dispatcher-servlet';
import * as v from 'valibot';
import { z } from 'zod';
import { serve, startUpError } from '../../support/serve.js';

describe('Without the compile step', () => {
  class Form {
    name = '';
    age?: number;
    tags: string[] = [];
    @Field(Object) extra?: object;
  }

  @RestController()
  class Erased {
    @PostMapping('/a') a(@RequestBody() order: { id: number }) {}
    @PostMapping('/b') b(form: Form) {}
    @PostMapping('/c') c(@RequestBody() form: Form) {}
    @PostMapping('/d') d(@RequestBody({ type: Object }) stated: object) {}
    @PostMapping('/e') e(@Valid(z.object({})) @RequestBody() checked: object) {}
  }
  const PLACES = 'erased: Erased.a, parameter 0 (order); Form.age; Form.tags. Compile with';

  it('one warning lists the places that take whatever is sent', async () => {
    const warnings = (await serve([Erased])).log.filter(({ level }) => level === 'warn');
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.include(PLACES);
  });

  it('strictTypes makes that an error', async () => {
    const { code, message } = await startUpError([Erased], { strictTypes: true });
    expect(code).to.equal('DS_ERASED_TYPE');
    expect(message).to.include(PLACES);
  });

  it('an accessor with @Field is read and written', async () => {
    class Person {
      #name = '';
      @Field() get name(): string {
        return this.#name;
      }
      set name(name: string) {
        this.#name = name.toUpperCase();
      }
      @Field() get length(): number {
        return this.#name.length;
      }
    }
    @RestController()
    class People {
      @PostMapping('/') add(@RequestBody() person: Person) {
        return person;
      }
    }
    const { post } = await serve([People]);
    expect((await post('/', { json: { name: 'al', length: 9 } })).json).to.eql({ name: 'AL', length: 2 });
  });

  for (const schema of [z.object({ id: z.number() }), v.object({ id: v.number() })]) {
    it(`a ${schema['~standard'].vendor} schema that SWC records in place of its type counts as erased`, async () => {
      @RestController()
      class Items {
        @PostMapping('/') @ParamTypes(schema) add(@Valid(schema) @RequestBody() item: object) {
          return item;
        }
      }
      const { post } = await serve([Items]);
      expect((await post('/', { json: { id: 1 } })).json).to.eql({ id: 1 });
      expect((await post('/', { json: {} })).status).to.equal(400);
    });
  }
});
