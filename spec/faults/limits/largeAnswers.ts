import {
  GetMapping,
  HttpServletResponse,
  PostMapping,
  RequestBody,
  RestController,
} from 'dispatcher-servlet';
import { setTimeout as delay } from 'node:timers/promises';

/** Each of them about 9 MB as JSON, and made anew for each request. */
const rows = () => Array.from({ length: 90_000 }, (_, id) => ({ id, name: `é${id}`.padEnd(80, 'x') }));

@RestController()
export class LargeAnswers {
  #loading;

  @GetMapping('/large/rows') rows() {
    return rows();
  }
  @GetMapping('/large/awaited') async awaited() {
    await delay(1);
    return rows();
  }
  @GetMapping('/large/cached') async cached() {
    await Promise.resolve();
    return rows();
  }
  /** All who ask during one load go on at the same moment. */
  @GetMapping('/large/shared') shared() {
    return (this.#loading ??= delay(300).then(() => ((this.#loading = undefined), rows())));
  }
  @GetMapping('/large/written') written(response: HttpServletResponse) {
    for (const row of rows()) response.getWriter().println(JSON.stringify(row));
  }
  @PostMapping('/large/echo') echo(@RequestBody() data: object) {
    return data;
  }
  @PostMapping('/large/slow') async slow(@RequestBody() data: object) {
    await delay(300);
    return Object.keys(data).length;
  }
  @GetMapping('/large/wait') async wait() {
    return await delay(1000, 0);
  }
}
