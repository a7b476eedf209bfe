import { expect } from 'chai';
import {
  Autowired,
  BindException,
  BindingResult,
  type Class,
  Component,
  ControllerAdvice,
  CustomDateEditor,
  Errors,
  ExceptionHandler,
  Field,
  GetMapping,
  InitBinder,
  Integer,
  Model,
  ModelAttribute,
  ModelMap,
  PostMapping,
  PropertyEditorSupport,
  RequestBody,
  RequestParam,
  ResponseBody,
  RestController,
  SimpleDateFormat,
  StringTrimmerEditor,
  Validated,
  type Validator,
  WebDataBinder,
} from 'dispatcher-servlet';
import { serve } from '../support/serve.js';

describe('the four forms of a @ModelAttribute method', () => {
  @ControllerAdvice()
  class Presets {
    @ModelAttribute() byItself(model: Model) {
      model.addAttribute('port', 'Bergen');
    }
    @ModelAttribute() unnamed() {
      return new Map([['tide', 'low']]);
    }
    @ModelAttribute({ name: 'berths' }) named() {
      return new Map([['north', 'free']]);
    }
    @ModelAttribute() fromRequest(@RequestParam('guest') guest: string, model: Model) {
      model.addAttribute('guest', guest);
    }
  }

  @RestController()
  class Readers {
    @GetMapping('/model') model(model: Model) {
      return Object.fromEntries(model.asMap());
    }
    @GetMapping('/model-map') modelMap(model: ModelMap) {
      return model.get('map');
    }
    @GetMapping('/by-name') byName(@ModelAttribute('berths') berths: Map<string, string>) {
      return berths;
    }
  }

  it('all run before the handler', async () => {
    const { get } = await serve([Presets, Readers]);
    expect((await get('/model?guest=Ann')).json).to.eql({
      port: 'Bergen',
      map: { tide: 'low' },
      berths: { north: 'free' },
      guest: 'Ann',
    });
    expect((await get('/model-map?guest=Ann')).json).to.eql({ tide: 'low' });
    expect((await get('/by-name?guest=Ann&north=taken')).json).to.eql({ north: 'free' });
  });

  it("make a method's required parameter one of every handler", async () => {
    const { get } = await serve([Presets, Readers]);
    expect((await get('/model')).status).to.equal(400);
  });
});

describe('editors and a Validator in advice', () => {
  class Member {
    name?: string;
    @Field(Integer) age?: number;
    @Field() joined?: Date;
  }

  @Component()
  class MemberValidator implements Validator<Member> {
    supports(type: Class) {
      return type === Member;
    }
    validate({ name }: Member, errors: Errors) {
      if (!name || name.length < 4) errors.rejectValue('name', 'member.short', [4], 'Too short');
    }
  }

  @ControllerAdvice()
  class Checks {
    @Autowired() validator: MemberValidator;

    @InitBinder() init(binder: WebDataBinder) {
      binder.registerCustomEditor(String, new StringTrimmerEditor(true));
      binder.registerCustomEditor(
        Date,
        new CustomDateEditor(new SimpleDateFormat('yyyy-MM-dd HH:mm:ss'), false),
      );
      binder.addValidators(this.validator);
    }

    @ExceptionHandler(BindException) @ResponseBody() invalid(ex: BindException, result: BindingResult) {
      return {
        object: ex.getObjectName(),
        errors: result
          .getFieldErrors()
          .map((error) => [error.getField(), error.getCode(), error.getRejectedValue()]),
      };
    }

    @ExceptionHandler(Error) @ResponseBody() other() {
      return 'other';
    }
  }

  class Escaping extends PropertyEditorSupport<string> {
    override setAsText(text: string) {
      this.setValue(text.replaceAll('<', '&lt;'));
    }
  }

  @RestController()
  class Members {
    @InitBinder('motto') escape(binder: WebDataBinder) {
      binder.registerCustomEditor(String, new Escaping());
    }
    @PostMapping('/form') form(@Validated() member: Member) {
      return member;
    }
    @PostMapping('/body') body(@Validated() @RequestBody() member: Member) {
      return member;
    }
    @GetMapping('/motto') motto(motto: string, by: string) {
      return [motto, by];
    }
  }

  const start = () => serve([MemberValidator, Checks, Members]);

  it('trim text and read dates before the validator sees them', async () => {
    const { form } = await start();
    expect((await form('/form', 'name=+Anna+&joined=2020-06-29+10:00:00')).json).to.eql({
      name: 'Anna',
      joined: '2020-06-29T10:00:00.000Z',
    });
    expect((await form('/form', 'name=++++++')).json.errors).to.eql([['name', 'member.short', null]]);
  });

  it('report binding and validation together to a handler that takes BindException and BindingResult', async () => {
    const { form, post } = await start();
    expect((await form('/form', 'name=Al&age=old')).json).to.eql({
      object: 'member',
      errors: [
        ['age', 'typeMismatch', 'old'],
        ['name', 'member.short', 'Al'],
      ],
    });
    expect((await post('/body', { json: { name: 'Al' } })).json.errors).to.eql([
      ['name', 'member.short', 'Al'],
    ]);
  });

  it("give way to a controller's own PropertyEditorSupport, for the parameter that it names", async () => {
    const { get } = await start();
    expect((await get('/motto?motto=+%3Cb&by=+%3Cb')).json).to.eql([' &lt;b', '<b']);
  });
});
