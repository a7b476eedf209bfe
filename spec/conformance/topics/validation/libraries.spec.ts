import { expect } from 'chai';
import { readRecording } from '../../harness/recordings.js';
import { complaints, replaySuite } from '../../harness/replayTopic.js';
import { loadTopic } from '../../harness/topics.js';
import { components, controllers } from './libraries.js';

describe("a validation library in place of constraints, given Bean Validation's texts", () => {
  for (const [library, controller] of Object.entries(controllers)) {
    it(`answers the written cases as Spring does: ${library}`, async () => {
      const topic = await loadTopic('validation');
      const { answers } = readRecording(topic, 4)!;
      // class-validator has no exclusive bound but zero.
      const skipped = ['generated', 'codes', ...(library === 'class-validator' ? ['exclusive'] : [])];
      for (const suite of topic.suites.filter(({ configuration }) => !skipped.includes(configuration.name))) {
        const verdicts = await replaySuite(suite, { components: [...components, controller] }, answers);
        expect(complaints(verdicts)).to.eql([]);
      }
    });
  }
});
