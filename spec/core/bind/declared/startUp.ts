import { expect } from 'chai';
import { GetMapping, PathVariable, PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
import { serve, startUpError } from '../../../support/serve.js';

class Hook {
  onDone = () => {};
}
class Locked {
  constructor(private readonly key: string) {}
}

// The compile step cannot see these mistakes, since they come from a subclass.
abstract class Base<A, B> {
  @PostMapping('/a') a(@RequestBody() body: A) {}
  @PostMapping('/b') b(@RequestBody() body: B) {}
  @GetMapping('/c/{name}') c(@PathVariable() id: string) {}
}

@RestController()
class Mistaken extends Base<Hook, Locked> {}

@RestController()
class Sound {
  @PostMapping('/') add(@RequestBody() body: { any: unknown }) {}
}

describe('Start-up with declared types', () => {
  it('reports all its mistakes at once, each with its file and line', async () => {
    const lines = (await startUpError([Mistaken])).message.split('\n');
    expect(lines).to.have.length(3);
    expect(lines[0]).to.match(
      /^DS_INVALID_MAPPING: Mistaken.c.* at \S*startUp.ts:\d+: the pattern "\/c\/{name}" has no {id}/,
    );
    expect(lines[1]).to.match(
      /^DS_INVALID_TYPE: Mistaken.a.* cannot send the \(\) => void at \S*startUp.ts:\d+/,
    );
    expect(lines[2]).to.match(/^DS_NOT_BINDABLE: Mistaken.b.* Locked \(\S*startUp.ts:\d+\) needs "key"/);
  });

  it('has nothing to say about erased types', async () => {
    expect((await serve([Sound], { strictTypes: true })).log.filter(({ level }) => level === 'warn')).to.eql(
      [],
    );
  });
});
