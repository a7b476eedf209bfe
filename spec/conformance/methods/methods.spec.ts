import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import type { Area } from './Area.js';
import { declaredMethods } from './declaredMethods.js';
import { readMethods } from './springMethods.js';

const files = readdirSync(new URL('areas/', import.meta.url)).filter((file) => file.endsWith('.js'));
const areas: { ports: Area }[] = await Promise.all(files.map((file) => import(`./areas/${file}`)));
const recorded = readMethods();

const classes = areas
  .flatMap(({ ports }) => Object.entries(ports))
  .map(([name, port]) => {
    const springs = recorded.get(name);
    if (!springs) throw new Error(`${name} is not a class of recording.txt.`);
    return { name, springs, ours: declaredMethods(port.in ?? name), absent: port.absent ?? {} };
  });

describe("Spring's methods", () => {
  it('are checked for every recorded class, once', () => {
    expect(classes.map(({ name }) => name)).to.have.members([...recorded.keys()]);
  });

  for (const { name, springs, ours, absent } of classes) {
    describe(name, () => {
      it('has each method, or a reason for its absence', () => {
        const missing = [...springs.keys()].filter((method) => !ours.has(method) && !absent[method]?.trim());
        expect(missing).to.deep.equal([]);
      });

      it("has public what is public in Spring's", () => {
        const hidden = [...springs.keys()].filter(
          (method) => springs.get(method) === 'public' && ours.get(method) === 'protected',
        );
        expect(hidden).to.deep.equal([]);
      });

      it('gives no reason for a method that is present, or that Spring lacks', () => {
        const stale = Object.keys(absent).filter((method) => ours.has(method) || !springs.has(method));
        expect(stale).to.deep.equal([]);
      });
    });
  }

  const presence = classes.flatMap(({ springs, ours }) =>
    [...springs].filter(([, visibility]) => visibility === 'protected').map(([method]) => ours.has(method)),
  );
  const present = presence.filter(Boolean).length;

  it(`has at least 85% of the protected ones: ${present} of ${presence.length}`, () => {
    expect(present / presence.length).to.be.at.least(0.85);
  });
});
