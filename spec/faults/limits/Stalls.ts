import { GetMapping, PostMapping, RequestBody, RestController } from 'dispatcher-servlet';

/** Milliseconds since the last call. The clock counts other programs' time, and the processor's the collector's threads. */
function stopwatch() {
  let [clock, processor] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(processor);
    const lap = Math.min(performance.now() - clock, (user + system) / 1000);
    [clock, processor] = [performance.now(), process.cpuUsage()];
    return lap;
  };
}

/** Tells the benchmark for how long the event loop was held at a stretch. */
@RestController()
export class Stalls {
  #longest = 0;
  #timer;

  /** The longest stall since the last call. */
  @GetMapping('/stall') longest() {
    const lap = stopwatch();
    clearInterval(this.#timer);
    this.#timer = setInterval(() => (this.#longest = Math.max(this.#longest, lap())), 1).unref();
    const longest = this.#longest;
    this.#longest = 0;
    return longest;
  }

  /** What `JSON.parse` alone takes for a body. */
  @PostMapping('/stall/parse') parse(@RequestBody() text: string) {
    const lap = stopwatch();
    JSON.parse(text);
    return lap();
  }
}
