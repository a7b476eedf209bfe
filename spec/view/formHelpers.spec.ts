import { expect } from 'chai';
import {
  BindingResult,
  Controller,
  ControllerAdvice,
  DateFormatter,
  ExceptionHandler,
  InitBinder,
  WebDataBinder,
  DateTimeFormat,
  Field,
  GetMapping,
  Integer,
  Model,
  PostMapping,
  Valid,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { directoryWith, serve } from '../support/serve.js';

enum Size {
  SMALL = 'SMALL',
  LARGE = 'LARGE',
}

class OrderForm {
  name = '';
  @Field(Integer) quantity = 1;
  price = 2.5;
  @Field(Size) size?: Size;
  @DateTimeFormat('dd.MM.yyyy') delivery: Date = new Date('2031-02-03');
}

@Controller()
class Orders {
  @GetMapping('/order')
  show(model: Model) {
    model.addAttribute('orderForm', new OrderForm());
    return 'form';
  }

  @PostMapping('/order')
  save(@Valid(z.object({ name: z.string().max(3, 'is too long') })) form: OrderForm, result: BindingResult) {
    if (form.name === 'all') result.reject('soldOut', 'We are sold out');
    return 'form';
  }
}

const field = (name) =>
  `{{fieldValue "orderForm" "${name}"}}{{#each (fieldErrors "orderForm" "${name}")}} ({{this}}){{/each}}`;
const serveForm = (template, more = []) =>
  serve([Orders, ...more], { views: directoryWith({ 'form.hbs': template }) });

describe('form helpers', () => {
  it('show the formatted values and no errors before anything is posted', async () => {
    const { html } = await serveForm(
      `${['name', 'quantity', 'size', 'delivery'].map(field).join('|')}|{{hasErrors "orderForm"}}|{{globalErrors "orderForm"}}`,
    );
    expect((await html('/order')).text).to.equal('|1||03.02.2031|false|');
  });

  it('print a new form with the formatter that will read it', async () => {
    @ControllerAdvice()
    class Dates {
      @InitBinder() init(binder: WebDataBinder) {
        binder.addCustomFormatter(new DateFormatter('yyyy/MM/dd'));
      }
    }
    const { html } = await serveForm(field('delivery'), [Dates]);
    expect((await html('/order')).text).to.equal('2031/02/03');
  });

  it('work on a form that an exception handler shows', async () => {
    @ControllerAdvice()
    class Fallback {
      @ExceptionHandler() anew(_ex: Error, model: Model) {
        model.addAttribute(new OrderForm());
        return 'form';
      }
    }
    const { html } = await serveForm(field('delivery'), [Fallback]);
    expect((await html('/nowhere')).text).to.equal('03.02.2031');
  });

  it('show the text as typed, and what it should have been', async () => {
    const { form } = await serveForm(['quantity', 'price', 'size', 'delivery'].map(field).join('\n'));
    const { text } = await form('/order', 'quantity=1.5&price=&size=XL&delivery=31.02.2031');
    expect(text.split('\n')).to.eql([
      '1.5 (must be a whole number)',
      ' (is required)',
      'XL (must be one of SMALL, LARGE)',
      '31.02.2031 (must be a date such as 31.12.2030)',
    ]);
  });

  it("show a validator's message, and escape the value", async () => {
    const { form } = await serveForm(field('name'));
    expect((await form('/order', 'name="><b>')).text).to.equal('&quot;&gt;&lt;b&gt; (is too long)');
  });

  it("fill a constraint's values into a message of the application's", async () => {
    @Controller()
    class Codes {
      @PostMapping('/codes') save(
        @Valid(
          z.object({
            name: z
              .string()
              .min(2)
              .max(4)
              .regex(/^\d{3}'?$/),
          }),
        )
        _form: OrderForm,
        _result: BindingResult,
      ) {
        return 'form';
      }
    }
    const directory = directoryWith({
      'form.hbs': '{{#each (fieldErrors "orderForm" "*")}}{{{this}}}\n{{/each}}',
      'messages.properties':
        'name=Name\nSize={0} takes {2} to {1} characters\nPattern={0} must match {2}\ntypeMismatch.java.lang.Integer=Digits, please',
    });
    const { form } = await serve([Codes], { views: directory, messages: `${directory}/messages` });
    expect((await form('/codes', 'name=a&quantity=x')).text.trim().split('\n')).to.eql([
      'Digits, please',
      'Name takes 2 to 4 characters',
      "Name must match ^\\d{3}'?$",
    ]);
  });

  it("tell the form's errors from a field's", async () => {
    const { form } = await serveForm(
      '{{hasErrors "orderForm"}} {{hasErrors "orderForm" "name"}} {{#each (globalErrors "orderForm")}}{{this}}{{/each}}',
    );
    expect((await form('/order', 'name=all')).text).to.equal('true false We are sold out');
    expect((await form('/order', 'name=long')).text).to.equal('true true ');
  });

  for (const [template, message] of [
    ['{{fieldValue "order" "name"}}', 'fieldValue "order": the model has no attribute of that name'],
    ['{{fieldValue "orderForm"}}', 'as in (fieldValue "order" "quantity")'],
    ['{{hasErrors orderForm}}', 'hasErrors takes names in quotes'],
  ]) {
    it(`say what is wrong with ${template}`, async () => {
      const { html, errors } = await serveForm(template);
      expect((await html('/order')).status).to.equal(500);
      expect(errors()[0].err.message).to.contain(message);
    });
  }
});
