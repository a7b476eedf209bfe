import { expect } from 'chai';
import {
  Controller,
  ControllerAdvice,
  DateFormatter,
  ExceptionHandler,
  GetMapping,
  InitBinder,
  Model,
  ModelAttribute,
  ModelMap,
  ResponseBody,
  WebDataBinder,
} from 'dispatcher-servlet';
import { serve, startUpError } from '../support/serve.js';

class ClosedException extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

@Controller()
class Harbour {
  @GetMapping('/arrival') @ResponseBody() arrival(day: Date) {
    return day.toISOString();
  }
  @GetMapping('/by-map') byMap(model: ModelMap) {
    throw new ClosedException(503, `${model.get('port')} is closed`);
  }
  @GetMapping('/by-name') byName(@ModelAttribute('port') port: string) {
    throw new ClosedException(503, `${port} is closed`);
  }
}

@ControllerAdvice()
class Everywhere {
  @InitBinder() dates(binder: WebDataBinder) {
    binder.addCustomFormatter(new DateFormatter('dd.MM.yyyy'));
  }
  @ModelAttribute() port(model: Model) {
    model.addAttribute('port', 'Bergen');
  }
  @ExceptionHandler(ClosedException) @ResponseBody() closed({ code, message }: ClosedException) {
    return { code, message };
  }
}

describe('advice that binds, fills the model and handles errors', () => {
  it("reads every controller's dates with its formatter", async () => {
    const { get } = await serve([Harbour, Everywhere]);
    expect((await get('/arrival?day=29.02.2020')).text).to.equal('2020-02-29T00:00:00.000Z');
    expect((await get('/arrival?day=2020-02-29')).status).to.equal(400);
  });

  it('gives its attribute to a handler through the ModelMap, or by name', async () => {
    const { get } = await serve([Harbour, Everywhere]);
    for (const path of ['/by-map', '/by-name', '/by-name?port=Oslo'])
      expect((await get(path)).json, path).to.eql({ code: 503, message: 'Bergen is closed' });
  });

  it('fails at start-up with two handlers for one type', async () => {
    @ControllerAdvice()
    class Twice {
      @ExceptionHandler(ClosedException) first() {}
      @ExceptionHandler(RangeError, ClosedException) second() {}
    }
    const { code, message } = await startUpError([Harbour, Twice]);
    expect(code).to.equal('DS_AMBIGUOUS_EXCEPTION_HANDLER');
    expect(message).to.contain('first').and.contain('second').and.contain('ClosedException');
  });
});
