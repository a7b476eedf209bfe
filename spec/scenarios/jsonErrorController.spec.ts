import { expect } from 'chai';
import {
  ControllerAdvice,
  CustomDateEditor,
  type ErrorController,
  ExceptionHandler,
  HttpServletRequest,
  InitBinder,
  Model,
  ModelAttribute,
  RequestDispatcher,
  RequestMapping,
  ResponseBody,
  RestController,
  SimpleDateFormat,
  WebDataBinder,
} from 'dispatcher-servlet';
import { serve } from '../support/serve.js';

@RestController()
class Tides {
  @RequestMapping('/tide') tide(day: Date, model: Model) {
    return { day, ticket: model.get('ticket') };
  }
  @RequestMapping('/broken') broken() {
    throw new RangeError('Too deep');
  }
}

@ControllerAdvice()
class Shared {
  #tickets = 0;

  @InitBinder() dates(binder: WebDataBinder) {
    binder.registerCustomEditor(Date, new CustomDateEditor(new SimpleDateFormat('yyyy/MM/dd'), true));
  }
  @ModelAttribute() ticket(model: Model) {
    model.addAttribute('ticket', ++this.#tickets);
  }
  @ExceptionHandler() @ResponseBody() failed(ex: RangeError, request: HttpServletRequest) {
    return { exception: ex.name, uri: request.getRequestURI() };
  }
}

function errorControllerAt(path) {
  @RestController()
  class JsonErrors implements ErrorController {
    getErrorPath() {
      return path;
    }
    @RequestMapping(path) error(request: HttpServletRequest) {
      return {
        code: request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE),
        uri: request.getRequestURI(),
        parameters: request.getParameterMap(),
      };
    }
  }
  return JsonErrors;
}

describe('a JSON ErrorController beside advice', () => {
  for (const path of ['/error', '/oops']) {
    it(`is dispatched to at ${path}, with the parameters of the request that failed`, async () => {
      const { get } = await serve([Tides, Shared, errorControllerAt(path)]);
      const { status, json } = await get('/nowhere?id=001&id=2');
      expect([status, json]).to.eql([404, { code: 404, uri: path, parameters: { id: ['001', '2'] } }]);
    });
  }

  it('gets what the advice leaves, and nothing that it handles', async () => {
    const { get, form } = await serve([Tides, Shared, errorControllerAt('/error')]);
    expect((await get('/broken')).json).to.eql({ exception: 'RangeError', uri: '/broken' });
    expect((await form('/tide', 'day=soon')).json).to.eql({
      code: 400,
      uri: '/error',
      parameters: { day: ['soon'] },
    });
  });

  it('leaves an unannotated Date to the CustomDateEditor, and makes the attribute anew for each request', async () => {
    const { get } = await serve([Tides, Shared, errorControllerAt('/error')]);
    expect((await get('/tide?day=2020/06/29')).json).to.eql({ day: '2020-06-29T00:00:00.000Z', ticket: 1 });
    expect((await get('/tide?day=')).json).to.eql({ ticket: 2 });
  });
});
