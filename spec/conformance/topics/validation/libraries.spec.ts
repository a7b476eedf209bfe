import { expect } from 'chai';
import { complaints, replayTopic } from '../../harness/replayTopic.js';
import { loadTopic } from '../../harness/topics.js';
import { components, controllers } from './libraries.js';

describe("a validation library in place of constraints, given Bean Validation's texts", () => {
  for (const [library, controller] of Object.entries(controllers)) {
    it(`answers the written cases as Spring does: ${library}`, async () => {
      const topic = await loadTopic('validation');
      // class-validator has no exclusive bound but zero.
      const skipped = ['generated', 'codes', ...(library === 'class-validator' ? ['exclusive'] : [])];
      const suites = topic.suites.filter(({ configuration }) => !skipped.includes(configuration.name));
      const verdicts = await replayTopic({ ...topic, suites }, 4, {
        components: [...components, controller],
      });
      expect(complaints(verdicts)).to.eql([]);
      expect(verdicts.size).to.be.above(50);
    });
  }
});
