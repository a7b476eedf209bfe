const cleanUps = [];

/** Runs when the current spec ends. */
export function onSpecEnd(cleanUp) {
  cleanUps.push(cleanUp);
}

/** Mocha is given this file with `--require`, so that each of its parallel workers has the hook for every spec. */
export const mochaHooks = {
  async afterEach() {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  },
};
