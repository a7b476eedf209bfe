import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  JsonView,
  Model,
  ModelAndView,
  PathVariable,
  RedirectView,
  RequestDispatcher,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  type View,
} from 'dispatcher-servlet';

@Controller()
class Pages {
  @GetMapping('/name') name(model: Model) {
    model.addAttribute('a', 1);
    return 'shop/home';
  }
  @GetMapping('/variable/{id}') variable(@PathVariable('id') _id: string) {
    return 'item';
  }
  @GetMapping('/status') @ResponseStatus(HttpStatus.ACCEPTED) status() {
    return 'queued';
  }
  @GetMapping('/body') @ResponseBody() body() {
    return 'not a view';
  }

  @GetMapping('/both')
  both(model: Model) {
    model.addAttribute('a', 1).addAttribute('b', 1);
    return new ModelAndView('both', { b: 2 }, HttpStatus.CREATED);
  }

  @GetMapping('/default/**') nothing(model: Model) {
    model.addAttribute('a', 1);
  }
  @GetMapping('/map') map() {
    return { a: 1 };
  }
  @GetMapping('/model') model(model: Model) {
    return model.addAttribute('a', 1);
  }
  @GetMapping('/nameless') nameless() {
    return new ModelAndView().addObject('a', 1);
  }
  @GetMapping('/handled') handled(response: HttpServletResponse) {
    response.setStatus(202);
  }
  @GetMapping('/status-only') @ResponseStatus(HttpStatus.ACCEPTED) statusOnly() {}

  @GetMapping('/json') json() {
    return new ModelAndView(new JsonView(), { a: ['é'] });
  }

  @GetMapping('/view')
  view(model: Model): View {
    model.addAttribute('a', 'own view');
    return {
      render: (values, _request, response) => void response.getWriter().write(String(values.get('a'))),
    };
  }

  @GetMapping('/broken')
  broken(): View {
    return {
      render() {
        throw new Error('No ink');
      },
    };
  }
}

@Controller()
class Moves {
  @GetMapping('/deep/relative') relative() {
    return 'redirect:sibling';
  }

  @RequestMapping('/go/{id}')
  go(@PathVariable('id') _id: string, @RequestParam() view: string, model: Model) {
    model.addAttribute('fromModel', 'm');
    return view;
  }

  @GetMapping('/redirect-model') withModel() {
    return new ModelAndView('redirect:/name', { q: 'a b&é' });
  }
  @GetMapping('/redirect-view') redirectView() {
    return new RedirectView('/name');
  }
  @GetMapping('/moved') @ResponseStatus(HttpStatus.MOVED_PERMANENTLY) moved() {
    return 'redirect:/name';
  }
  @GetMapping('/see-other') seeOther() {
    return new ModelAndView('redirect:/name', HttpStatus.SEE_OTHER);
  }

  @RequestMapping('/target')
  @ResponseBody()
  target(request: HttpServletRequest) {
    return [
      request.getMethod(),
      request.getDispatcherType(),
      request.getRequestURI(),
      request.getParameterValues('p'),
      request.getAttribute('fromModel'),
      request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI),
    ];
  }

  @GetMapping('/twice') twice() {
    return 'forward:/dispatcher?p=2';
  }

  @GetMapping('/dispatcher')
  async dispatcher(request: HttpServletRequest, response: HttpServletResponse) {
    response.setHeader('X-Before', 'kept');
    await request.getRequestDispatcher('/target?p=1').forward(request, response);
  }
}

export const components = [Pages, Moves];
