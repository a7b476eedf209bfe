const cleanUps = [];

/** Runs when the current spec ends. */
export function onSpecEnd(cleanUp) {
  cleanUps.push(cleanUp);
}

/** Mocha is given this file with `--require`, so that each of its parallel workers has the hook for every spec. */
export const mochaHooks = {
  async afterEach() {
    // Removing an installation can take minutes on a slow disk, and a root hook that fails ends the whole run.
    if (cleanUps.length > 0) this.timeout(300_000);
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  },
};
