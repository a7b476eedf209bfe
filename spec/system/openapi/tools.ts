import { expect } from 'chai';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { directoryWith } from '../../support/serve.js';
import { library } from '../libraries/ecosystem.js';
import { projectRoot, run } from '../processes.js';

export async function expectValid(document) {
  const { Validator } = await import(
    pathToFileURL(library.resolve('@seriousme/openapi-schema-validator')).href
  );
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).to.deep.equal({ valid: true });
  expect(validator.version).to.equal('3.1');
}

/** The path of Schemathesis, which is installed anew whenever its pinned versions change. */
export async function installSchemathesis() {
  const home = join(projectRoot, 'spec/system/openapi/target');
  const [wanted, installed] = [join(projectRoot, 'spec/system/openapi'), home].map((each) =>
    join(each, 'requirements.txt'),
  );
  if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(wanted))) {
    await run(projectRoot, 'python3', '-m', 'venv', '--clear', home);
    await run(
      projectRoot,
      join(home, 'bin/pip'),
      'install',
      '--quiet',
      '--no-compile',
      '--requirement',
      wanted,
    );
    copyFileSync(wanted, installed);
  }
  return join(home, 'bin/schemathesis');
}

const CHECKS =
  'not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance';

/** Sends valid and invalid requests to each operation of a server on loopback, and rejects with any fault that it finds. */
export async function fuzz(origin, examples) {
  const options = `--checks ${CHECKS} --phases examples,coverage,fuzzing --mode all --seed 1 --max-examples ${examples}`;
  const quietly = '--generation-database none --max-redirects 0 --suppress-health-check all --no-color';
  const args = `run ${origin}/v3/api-docs --url ${origin} ${options} ${quietly}`.split(' ');
  const output = await run(directoryWith({}), await installSchemathesis(), ...args);
  const count = (pattern) => Number(pattern.exec(output)?.[1]);
  return { operations: count(/Tested: (\d+)/), requests: count(/(\d+) generated/), output };
}
