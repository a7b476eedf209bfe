import { expect } from 'chai';
import {
  Bean,
  Configuration,
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  Model,
  ModelAndView,
  RequestMapping,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';
import { directoryWith, serve } from '../support/serve.js';

describe('Scenario: four ways to handle an error, in their order', () => {
  @Controller()
  @RequestMapping('/guests')
  class Guests {
    @GetMapping('/greet') greet(name: string) {
      throw new RangeError(`no ${name}`);
    }
  }
  @Controller()
  class GuestsWithHandler extends Guests {
    @ExceptionHandler(Error) local(model: Model, ex: Error) {
      model.addAttribute('note', `controller: ${ex.message}`);
      return 'note';
    }
  }
  @ControllerAdvice()
  class Advice {
    @ExceptionHandler() global(model: Model, ex: Error) {
      model.addAttribute('note', `advice: ${ex.message}`);
      return 'note';
    }
  }
  @Configuration()
  class Custom {
    resolveException(request, response, handler, ex) {
      return new ModelAndView('note').addObject('note', `resolver: ${ex.message}`);
    }
  }
  @Configuration()
  class Table {
    @Bean() table(): SimpleMappingExceptionResolver {
      const resolver = new SimpleMappingExceptionResolver();
      resolver.setExceptionMappings({ 'java.lang.Exception': 'table' });
      return resolver;
    }
  }

  const cases = [
    ["the controller's handler before all", [Table, Custom, Advice, GuestsWithHandler], 'controller: no Ada'],
    ['advice before a custom resolver', [Table, Custom, Advice, Guests], 'advice: no Ada'],
    [
      'a custom resolver before the table, though it is listed later',
      [Table, Custom, Guests],
      'resolver: no Ada',
    ],
    ['the table before the error page', [Table, Guests], 'table: no Ada'],
    ['the error page when there is nothing else', [Guests], 'error page 500'],
  ];
  for (const [title, components, expected] of cases) {
    it(`asks ${title}`, async () => {
      const views = directoryWith({
        'note.hbs': '{{note}}',
        'table.hbs': 'table: {{exception.message}}',
        'error.hbs': 'error page {{status}}',
      });
      const { html } = await serve(components, { views });
      expect((await html('/guests/greet?name=Ada')).text).to.equal(expected);
    });
  }
});
