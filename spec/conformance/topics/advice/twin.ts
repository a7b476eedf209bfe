import {
  BindException,
  BindingResult,
  type Class,
  Component,
  CustomDateEditor,
  DateFormatter,
  type ErrorController,
  Errors,
  ExceptionHandler,
  Field,
  GetMapping,
  HttpServletRequest,
  InitBinder,
  Integer,
  Model,
  ModelAttribute,
  ModelMap,
  PostMapping,
  PropertyEditorSupport,
  RequestBody,
  RequestDispatcher,
  RequestMapping,
  RequestParam,
  RestController,
  RestControllerAdvice,
  SimpleDateFormat,
  StringTrimmerEditor,
  Validated,
  type Validator,
  WebDataBinder,
} from 'dispatcher-servlet';

class Member {
  name?: string;
  @Field(Integer) age?: number;
  @Field() joined?: Date;
}

class BusinessException extends Error {}

@RestController()
class Formatted {
  @GetMapping('/formatted/date') date(day: Date) {
    return [day?.getTime()];
  }
  @GetMapping('/formatted/map') map(model: ModelMap) {
    throw new BusinessException(`Closed: ${model.get('site')}`);
  }
  @GetMapping('/formatted/name') name(@ModelAttribute('site') site: string) {
    throw new BusinessException(`Closed: ${site}`);
  }
}

/** A formatter for every date, and an attribute for every model. */
@RestControllerAdvice({ assignableTypes: [Formatted] })
class FormatterAdvice {
  @InitBinder() init(binder: WebDataBinder) {
    binder.addCustomFormatter(new DateFormatter('yyyy-MM-dd'));
  }
  @ModelAttribute() site(model: Model) {
    model.addAttribute('site', 'Harbour');
  }
  @ExceptionHandler() failed(ex: BusinessException) {
    return { reason: ex.message };
  }
}

@RestController()
class Edited {
  @GetMapping('/edited/date') date(day: Date, @ModelAttribute('current') member: Member) {
    return [day?.getTime(), member.name];
  }
  @GetMapping('/edited/silent') silent() {
    throw new BusinessException('Closed');
  }
}

/** A strict date editor, a signed-in member, and handlers of which one returns nothing. */
@RestControllerAdvice({ assignableTypes: [Edited] })
class EditorAdvice {
  @InitBinder() init(binder: WebDataBinder) {
    const format = new SimpleDateFormat('yyyy-MM-dd');
    format.setLenient(false);
    binder.registerCustomEditor(Date, new CustomDateEditor(format, false));
  }
  @ModelAttribute('current') current() {
    return Object.assign(new Member(), { name: 'Ann' });
  }
  @ExceptionHandler() silent(_ex: BusinessException) {
    return null;
  }
  @ExceptionHandler() other(_ex: Error) {
    return ['other'];
  }
}

@Component()
class MemberValidator implements Validator<Member> {
  supports(type: Class) {
    return type === Member;
  }
  validate({ name }: Member, errors: Errors) {
    if (!name || name.length < 3) errors.rejectValue('name', 'member.short', [3], 'Too short');
  }
}

@RestController()
class Members {
  @GetMapping('/members/model') model(model: Model) {
    return Object.fromEntries(model.asMap());
  }
  @GetMapping('/members/berths') berths(@ModelAttribute('berths') berths: Map<string, string>) {
    return berths;
  }
  @GetMapping('/members/form') form(@Validated() member: Member) {
    return [member.name, member.joined?.getTime()];
  }
  @GetMapping('/members/other') other(@Validated() @ModelAttribute('other') member: Member) {
    return [member.name];
  }
  @PostMapping('/members/body') body(@Validated() @RequestBody() member: Member) {
    return [member.name];
  }
}

/** The four forms of a model method, editors for text, a validator, and a handler for its errors. */
@RestControllerAdvice({ assignableTypes: [Members] })
class MemberAdvice {
  constructor(readonly validator: MemberValidator) {}

  @ModelAttribute() site(model: Model) {
    model.addAttribute('site', 'Harbour');
  }
  @ModelAttribute() unnamed() {
    return new Map([['tide', 'low']]);
  }
  @ModelAttribute({ name: 'berths' }) named() {
    return new Map([['north', 'free']]);
  }
  @ModelAttribute() guest(@RequestParam('guest') guest: string, model: Model) {
    model.addAttribute('guest', guest);
  }

  @InitBinder('member') member(binder: WebDataBinder) {
    binder.registerCustomEditor(String, new StringTrimmerEditor(true));
    binder.registerCustomEditor(
      Date,
      new CustomDateEditor(new SimpleDateFormat('yyyy-MM-dd HH:mm:ss'), false),
    );
    binder.addValidators(this.validator);
  }
  @InitBinder('guest') escape(binder: WebDataBinder) {
    binder.registerCustomEditor(
      String,
      new (class extends PropertyEditorSupport {
        override setAsText(text: string) {
          this.setValue(text.replaceAll('<', '&lt;'));
        }
      })(),
    );
  }

  @ExceptionHandler(BindException) invalid(_ex: BindException, result: BindingResult) {
    return result.getFieldErrors().map((error) => `${error.getField()}:${error.getCode()}`);
  }
}

@RestController()
class JsonErrors implements ErrorController {
  getErrorPath() {
    return '/error';
  }
  @RequestMapping('/error') error(request: HttpServletRequest) {
    return {
      code: request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE),
      uri: request.getRequestURI(),
      parameters: request.getParameterMap(),
    };
  }
}

export const components = [
  Formatted,
  FormatterAdvice,
  Edited,
  EditorAdvice,
  MemberValidator,
  Members,
  MemberAdvice,
  JsonErrors,
];
