import { expect } from 'chai';
import { PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
import { serve } from '../../support/serve.js';

describe('A JSON body', () => {
  it('fills no field from what every object inherits', async () => {
    class Tea {
      name = '';
      valueOf = 'unset';
    }
    @RestController()
    class Teas {
      @PostMapping('/') add(@RequestBody() tea: Tea) {
        return [tea.name, tea.valueOf];
      }
    }
    const { post } = await serve([Teas]);
    expect((await post('/', { json: { name: 'sencha' } })).json).to.eql(['sencha', 'unset']);
  });
});
