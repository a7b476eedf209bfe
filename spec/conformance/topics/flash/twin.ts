import {
  BindingResult,
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  Field,
  FlashMap,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  Integer,
  Model,
  ModelAndView,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RedirectView,
  RequestContextUtils,
  ResponseBody,
  ResponseEntity,
  RequestParam,
} from 'dispatcher-servlet';

export class Form {
  name = '';
  @Field(Integer) age = 0;
}

class ByAttributes extends Error {}
class ByFlashMap extends Error {}
class ByEntity extends Error {}

@Controller()
class Flashes {
  @GetMapping(['/page', '/page/', '/other', '/a/page', '/café', '/items/{id}']) page() {
    return 'page';
  }
  @GetMapping('/forwarding') forwarding() {
    return 'forward:/page';
  }
  @GetMapping('/input') @ResponseBody() input(request: HttpServletRequest) {
    return RequestContextUtils.getInputFlashMap(request)?.get('note') ?? 'none';
  }

  @GetMapping(['/go', '/a/go'])
  go(attributes: RedirectAttributes, to: string, @RequestParam({ defaultValue: 'hello' }) note: string) {
    attributes.addFlashAttribute('note', note);
    return to;
  }

  @GetMapping('/nothing') nothing(_attributes: RedirectAttributes) {
    return 'redirect:/page';
  }
  @GetMapping('/unnamed') unnamed(attributes: RedirectAttributes) {
    attributes.addFlashAttribute(new Form()).addFlashAttribute('none', null);
    return 'redirect:/page';
  }
  @GetMapping('/unprintable') unprintable(attributes: RedirectAttributes) {
    attributes.addAttribute('form', new Form());
    return 'redirect:/page';
  }
  @GetMapping('/stay') stay(attributes: RedirectAttributes) {
    attributes.addAttribute('a', 1).addFlashAttribute('b', 2);
    return 'page';
  }

  @GetMapping('/query')
  query(attributes: RedirectAttributes, model: Model) {
    model.addAttribute('hidden', 1);
    attributes
      .addAttribute('id', 7)
      .addAttribute('q', 'a b&é')
      .addAttribute('on', true)
      .addAttribute('list', [1, 2]);
    attributes.addFlashAttribute('note', 'hello');
    return 'redirect:/items/{id}';
  }

  @GetMapping('/null') withNull(attributes: RedirectAttributes) {
    attributes.addAttribute('a', null).addAttribute('b', '');
    return 'redirect:/page';
  }
  @GetMapping('/view') view(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'view');
    return new RedirectView('/page');
  }

  @GetMapping('/both')
  both(attributes: RedirectAttributes) {
    attributes.addAttribute('a', 1).addFlashAttribute('note', 'both');
    return new ModelAndView('redirect:/page', { b: [2, 3] });
  }

  @GetMapping('/entity')
  entity(attributes: RedirectAttributes, status: number) {
    attributes.addAttribute('a', 1).addFlashAttribute('note', 'entity');
    return ResponseEntity.status(status).header('Location', '/page').build();
  }

  @GetMapping('/by-hand')
  async byHand(request: HttpServletRequest, response: HttpServletResponse, save: boolean) {
    RequestContextUtils.getOutputFlashMap(request).put('note', 'by hand');
    if (save) await RequestContextUtils.saveOutputFlashMap('/page', request, response);
    response.sendRedirect('/page');
  }

  @GetMapping('/anywhere')
  @ResponseBody()
  async anywhere(request: HttpServletRequest, response: HttpServletResponse) {
    const flashMap = new FlashMap();
    flashMap.put('note', 'anywhere');
    await RequestContextUtils.getFlashMapManager(request).saveOutputFlashMap(flashMap, request, response);
    return 'saved';
  }

  @PostMapping('/form')
  submit(form: Form, result: BindingResult, attributes: RedirectAttributes) {
    attributes
      .addFlashAttribute('form', form)
      .addFlashAttribute(`${BindingResult.MODEL_KEY_PREFIX}form`, result);
    return 'redirect:/form';
  }

  @GetMapping('/form')
  form(model: Model) {
    const result = model.getAttribute<BindingResult>(`${BindingResult.MODEL_KEY_PREFIX}form`);
    if (result)
      model
        .addAttribute('code', result.getFieldError('age').getCode())
        .addAttribute('shown', result.getFieldValue('age'));
    return 'form';
  }

  @GetMapping('/bound') bound(@ModelAttribute() _form: Form) {
    return 'page';
  }
  @GetMapping('/to-bound') toBound(attributes: RedirectAttributes) {
    attributes.addFlashAttribute(Object.assign(new Form(), { name: 'flashed' }));
    return 'redirect:/bound';
  }
  @GetMapping('/taken') @ResponseBody() taken(@ModelAttribute('note') note: string) {
    return note;
  }

  @GetMapping('/throw/{how}')
  fail(@PathVariable() how: string, attributes: RedirectAttributes) {
    attributes.addFlashAttribute('lost', true);
    throw how === 'attributes' ? new ByAttributes() : how === 'map' ? new ByFlashMap() : new ByEntity();
  }
}

@ControllerAdvice()
class Advice {
  @ExceptionHandler(ByAttributes)
  byAttributes(attributes: RedirectAttributes) {
    attributes.addAttribute('code', 7).addFlashAttribute('note', 'failed');
    return 'redirect:/page';
  }

  @ExceptionHandler(ByFlashMap)
  byFlashMap(request: HttpServletRequest) {
    RequestContextUtils.getOutputFlashMap(request).put('note', 'failed');
    return new RedirectView('/page', true);
  }

  @ExceptionHandler(ByEntity)
  byEntity(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'failed');
    return ResponseEntity.status(303).header('Location', '/page').build();
  }
}

export const components = [Flashes, Advice];
