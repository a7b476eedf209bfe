import { expect } from 'chai';
import { GetMapping, RequestParam, RestController } from 'dispatcher-servlet';
import { startUpError } from '../../support/serve.js';

describe('A start-up with mistakes of several kinds', () => {
  it('reports those of mappings and of arguments together', async () => {
    @RestController()
    class Pets {
      @GetMapping('/a') first() {}
      @GetMapping('/a') second() {}
      @GetMapping('/b/{id') unclosed() {}
      @GetMapping('/c') erased(@RequestParam() page: number | string) {}
    }
    const lines = (await startUpError([Pets])).message.split('\n').filter((line) => line.startsWith('DS_'));
    expect(lines).to.have.length(3);
    expect(lines[0]).to.match(/^DS_AMBIGUOUS_MAPPING: Pets.first/);
    expect(lines[1]).to.include('Pets.unclosed');
    expect(lines[2]).to.match(/^DS_UNKNOWN_PARAMETER_TYPE: Pets.erased/);
  });
});
