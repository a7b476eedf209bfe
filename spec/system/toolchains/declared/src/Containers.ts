import { GetMapping, PostMapping, RequestBody, RequestMapping, RequestParam } from 'dispatcher-servlet';
import { RestController, Valid } from 'dispatcher-servlet';
import type { Crate } from './types.js';

const describe = (crates: Iterable<Crate>) =>
  [...crates].map((crate) => [crate.constructor.name, crate.weight]);

@RestController()
@RequestMapping('/containers')
export class Containers {
  @PostMapping('/array')
  add(@Valid() @RequestBody() crates: Crate[]) {
    return describe(crates);
  }

  @PostMapping('/set')
  addSet(@Valid() @RequestBody() crates: Set<Crate>) {
    return { size: crates.size, crates: describe(crates) };
  }

  @PostMapping('/map')
  addMap(@Valid() @RequestBody() crates: Map<string, Crate>) {
    return { keys: [...crates.keys()], crates: describe(crates.values()) };
  }

  @PostMapping('/record')
  addRecord(@Valid() @RequestBody() crates: Record<string, Crate>) {
    return { keys: Object.keys(crates), crates: describe(Object.values(crates)) };
  }

  @PostMapping('/tuple')
  addPair(@RequestBody() pair: [string, Date]) {
    return [pair[0], pair[1].getUTCFullYear()];
  }

  @GetMapping('/parameters')
  find(@RequestParam() ids: readonly number[], @RequestParam() flags: Set<boolean>) {
    return { ids, flags: [...flags] };
  }
}
