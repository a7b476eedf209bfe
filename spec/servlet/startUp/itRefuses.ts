import { expect } from 'chai';
import { ConfigurationError, WebApplication } from 'dispatcher-servlet';
import { rejectionOf } from '../../support/serve.js';

/** One mistake: its code, and what the message must say of the place and of the fix. `setUp` gives components or options. */
export function itRefuses(code, mistake, place, fix, setUp) {
  it(`DS_${code} names the place and the fix when ${mistake}`, async () => {
    const start = async (given = setUp()) =>
      WebApplication.create(Array.isArray(given) ? { components: given } : given);
    const error = await rejectionOf(start());
    expect(error, error.stack).to.be.instanceOf(ConfigurationError);
    expect(error.code, error.message).to.equal(`DS_${code}`);
    expect(error.message).to.include(place).and.include(fix);
  });
}
