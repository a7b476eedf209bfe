/** Node fires a timer for any longer time at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** No timer is started for zero or less, or for a time that is as good as for ever. */
export function startTimer(timeout: number, onTimeout: () => void): NodeJS.Timeout | undefined {
  return timeout > 0 && timeout <= LONGEST_TIMEOUT ? setTimeout(onTimeout, timeout) : undefined;
}
