import { expect } from 'chai';
import {
  Bean,
  Configuration,
  ControllerAdvice,
  CustomDateEditor,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  InitBinder,
  ModelAndView,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  SimpleDateFormat,
  Valid,
  Validated,
  WebDataBinder,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { serve, startUpError } from '../support/serve.js';

class ExamException extends Error {}
class LateException extends ExamException {}
class VeryLateException extends LateException {}

class Candidate {
  name = 'Ann';
}

@RestController()
@Validated()
class Exams {
  @PostMapping('/exams') list(@Valid(z.date()) day: Date, @ModelAttribute('current') candidate: Candidate) {
    return [day, candidate.name];
  }
  @GetMapping('/very-late') veryLate() {
    throw new VeryLateException();
  }
  @GetMapping('/failed') failed() {
    throw new ExamException();
  }
  @GetMapping('/gone') gone() {
    throw new ResponseStatusException(HttpStatus.GONE);
  }
}

@RestControllerAdvice()
class Global {
  @ModelAttribute('current') current() {
    return new Candidate();
  }
  @InitBinder() dates(binder: WebDataBinder) {
    const format = new SimpleDateFormat('yyyy-MM-dd');
    format.setLenient(false);
    binder.registerCustomEditor(Date, new CustomDateEditor(format, false));
  }
  @ExceptionHandler() anything(ex: Error) {
    return ['anything', ex.name];
  }
  @ExceptionHandler() exam(_ex: ExamException) {
    return null;
  }
  @ExceptionHandler() late(_ex: LateException) {
    return ['late'];
  }
}

describe('advice during a request', () => {
  it('supplies a strict date format and an attribute', async () => {
    const { form } = await serve([Exams, Global]);
    expect((await form('/exams', 'day=2019-06-10')).json).to.eql(['2019-06-10T00:00:00.000Z', 'Ann']);
    expect((await form('/exams', 'day=2019-02-31')).json).to.eql([
      'anything',
      'MethodArgumentTypeMismatchException',
    ]);
    expect((await form('/exams', '')).json).to.eql(['anything', 'HandlerMethodValidationException']);
  });

  it('chooses the handler for the nearest type', async () => {
    const { get } = await serve([Exams, Global]);
    expect((await get('/very-late')).json).to.eql(['late']);
  });

  it('answers with an empty 200 when the handler returns null', async () => {
    const { get, errors } = await serve([Exams, Global]);
    const { status, text } = await get('/failed');
    expect([status, text, errors()]).to.eql([200, '', []]);
  });

  it("runs before the controller's own methods, and around the bodies", async () => {
    const calls = [];

    @RestController()
    class Local {
      @ModelAttribute() model() {
        calls.push('local model');
      }
      @InitBinder() binder() {
        calls.push('local binder');
      }
      @PostMapping('/') handle(@RequestBody() candidate: Candidate, @RequestParam() room: string) {
        calls.push('handler');
        return `${candidate.name} in ${room}`;
      }
    }

    @ControllerAdvice()
    class Around {
      @ModelAttribute() model() {
        calls.push('global model');
      }
      @InitBinder() binder() {
        calls.push('global binder');
      }
      supports() {
        return true;
      }
      afterBodyRead(body: Candidate) {
        calls.push('body read');
        return Object.assign(body, { name: body.name.toUpperCase() });
      }
      beforeBodyWrite(body: string) {
        calls.push('body written');
        return `${body}!`;
      }
    }

    const { post } = await serve([Local, Around]);
    expect((await post('/?room=4', { json: { name: 'Bob' } })).text).to.equal('BOB in 4!');
    expect(calls).to.eql([
      'global model',
      'local model',
      'body read',
      'global binder',
      'local binder',
      'handler',
      'body written',
    ]);
  });
});

describe('advice and strategies at start-up', () => {
  it('looks at each advice once, and not again for a request', async () => {
    let made = 0;

    @ControllerAdvice()
    class Counted {
      constructor() {
        made++;
      }
      @ModelAttribute('current') current() {
        return new Candidate();
      }
    }

    const { form } = await serve([Exams, Counted]);
    expect(made).to.equal(1);
    expect([(await form('/exams', 'day=2019-06-10')).status, made]).to.eql([200, 1]);
  });

  it("checks the parameters of an advice's model and binder methods", async () => {
    @ControllerAdvice()
    class Unclear {
      @ModelAttribute() page(@RequestParam() page = 1) {
        return page;
      }
    }
    expect((await startUpError([Exams, Unclear])).message).to.contain('Unclear.page, parameter 0');
  });

  class Teapot {
    resolveException(_request, response) {
      response.setStatus(418);
      return new ModelAndView();
    }
  }

  @Configuration()
  class Resolvers {
    @Bean() teapot() {
      return new Teapot();
    }
  }

  @Configuration()
  class NamedResolver {
    @Bean() handlerExceptionResolver() {
      return new Teapot();
    }
  }

  it('detects every exception resolver among the components', async () => {
    const { get } = await serve([Exams, Resolvers]);
    expect([(await get('/failed')).status, (await get('/gone')).status]).to.eql([418, 410]);
  });

  const serveWithoutDetection = (resolvers) =>
    serve([Exams, resolvers], { dispatcher: { detectAllHandlerExceptionResolvers: false } });

  it('takes only the bean named handlerExceptionResolver when detection is off', async () => {
    const { get } = await serveWithoutDetection(NamedResolver);
    expect((await get('/gone')).status).to.equal(418);
  });

  it('falls back on the default resolvers when it finds none', async () => {
    const { get } = await serveWithoutDetection(Resolvers);
    expect([(await get('/gone')).status, (await get('/failed')).status]).to.eql([410, 500]);
  });
});
