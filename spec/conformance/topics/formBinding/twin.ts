import {
  BindingResult,
  Controller,
  ControllerAdvice,
  Field,
  GetMapping,
  InitBinder,
  Integer,
  Model,
  ModelAttribute,
  PathVariable,
  PostMapping,
  PropertyEditorSupport,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RestController,
  StringTrimmerEditor,
  WebDataBinder,
} from 'dispatcher-servlet';

enum Size {
  SMALL = 'SMALL',
  LARGE = 'LARGE',
}

class Line {
  sku: string | null = null;
  @Field(Integer) quantity = 1;
}

class Address {
  city: string | null = null;
}

class Order {
  note?: string;
  @Field(Integer) age?: number;
  gift = true;
  @Field(Size) size?: Size;
  @Field() address?: Address;
  @Field([String]) tags?: string[];
  @Field([Integer]) codes?: number[];
  @Field([Line]) lines?: Line[];
  @Field(Map, Integer) tips?: Map<string, number>;
  xTrace?: string;
  priority?: string;

  toJSON() {
    return Object.fromEntries(Object.entries(this).filter(([, value]) => value != null));
  }
}

class Suffix extends PropertyEditorSupport<string> {
  constructor(readonly suffix: string) {
    super();
  }
  override setAsText(text: string) {
    if (text === 'bad') throw new Error('Refused');
    this.setValue(`${text} (${this.suffix})`);
  }
}

function outcome(order: Order, result: BindingResult) {
  const errors = result
    .getFieldErrors()
    .map((error) => [error.getField(), error.getCode(), error.getRejectedValue()]);
  return [order, errors, result.getSuppressedFields().sort()];
}

/** Each handler answers with the form, its field errors, and the fields that were kept from it. */
@RestController()
class Forms {
  @InitBinder('allowed') allow(binder: WebDataBinder) {
    binder.setAllowedFields('note', 'address.*', 'lines[*].sku');
  }
  @InitBinder('disallowed') disallow(binder: WebDataBinder) {
    binder.setDisallowedFields('AGE', 'gift', '*.quantity', 'tags');
  }
  @InitBinder('required') require(binder: WebDataBinder) {
    binder.setRequiredFields('note', 'address.city', 'gift');
  }
  @InitBinder('trimmed') trim(binder: WebDataBinder) {
    binder.registerCustomEditor(String, new StringTrimmerEditor(true));
  }
  @InitBinder('edited') edit(binder: WebDataBinder) {
    binder.registerCustomEditor(String, new Suffix('type'));
    binder.registerCustomEditor(String, 'lines.sku', new Suffix('every line'));
    binder.registerCustomEditor(String, 'lines[1].sku', new Suffix('line 1'));
  }
  @InitBinder('prefixed') prefix(binder: WebDataBinder) {
    binder.setFieldMarkerPrefix('has-');
    binder.setFieldDefaultPrefix(null);
  }

  @RequestMapping('/order') order(order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/thrown') thrown(order: Order) {
    return order;
  }
  @GetMapping('/allowed') allowed(@ModelAttribute('allowed') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/disallowed') disallowed(@ModelAttribute('disallowed') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/required') required(@ModelAttribute('required') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/required/thrown') requiredThrown(@ModelAttribute('required') order: Order) {
    return order;
  }
  @GetMapping('/trimmed') trimmed(@ModelAttribute('trimmed') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/edited') edited(@ModelAttribute('edited') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/prefixed') prefixed(@ModelAttribute('prefixed') order: Order, result: BindingResult) {
    return outcome(order, result);
  }
  @GetMapping('/shown') shown(_order: Order, result: BindingResult, @RequestParam() field: string) {
    return [result.getFieldValue(field)];
  }
}

@RestController()
class Binders {
  @InitBinder('local') initLocal(binder: WebDataBinder) {
    binder.registerCustomEditor(String, new Suffix('controller'));
  }
  @InitBinder('asked') initAsked(binder: WebDataBinder, @RequestParam() suffix: string) {
    binder.registerCustomEditor(String, new Suffix(suffix));
  }
  @InitBinder('returning') initReturning(_binder: WebDataBinder) {
    return 'value';
  }

  @GetMapping('/binder/{id}')
  all(@PathVariable() id: string, local: string, @RequestHeader({ defaultValue: 'none' }) tag: string) {
    return [id, local, tag];
  }
  @GetMapping('/asked') asked(asked: string) {
    return [asked];
  }
  @GetMapping('/returning') returning(returning: string) {
    return [returning];
  }
  @PostMapping('/body') body(@RequestBody() address: Address) {
    return address;
  }
}

@ControllerAdvice({ assignableTypes: [Binders] })
class GlobalBinder {
  @InitBinder() init(binder: WebDataBinder) {
    binder.registerCustomEditor(String, new Suffix('advice'));
  }
}

/** An object in a view's model gets a binder too, although it was no argument. */
@Controller()
class Pages {
  @InitBinder('refused') refuse(_binder: WebDataBinder) {
    throw new Error('Refused');
  }
  @GetMapping('/page') page(@RequestParam() name: string, model: Model) {
    model.addAttribute(name, new Address());
    return 'page';
  }
  @GetMapping('/page/text') text(model: Model) {
    model.addAttribute('refused', 'text');
    return 'page';
  }
}

export const components = [Forms, Binders, GlobalBinder, Pages];
