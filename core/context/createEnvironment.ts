import { listOf, type MapLike } from '../lang/types.js';
import { Environment, filesOf } from './Environment.js';
import { profileFilesOf, readConfigFile, requireConfigFile } from './properties/configFiles.js';
import type { PropertySource } from './properties/PropertySource.js';

export const ON_PROFILE = 'spring.config.activate.on-profile';

/** An environment over the files at `locations`, and those beside them for the active profiles. A later one wins. */
export function createEnvironment(
  properties: MapLike | undefined,
  locations: string | URL | readonly (string | URL)[] | undefined,
): Environment {
  const environment = new Environment(properties);
  const paths = listOf(locations).map(requireConfigFile);
  const documents = paths.flatMap(readConfigFile);
  const conditionOf = (document: PropertySource): string[] =>
    document.at(ON_PROFILE).all.flatMap(({ value }) => value.split(','));

  // Only the documents that apply in any case can say which profiles are active.
  filesOf.set(environment, documents.filter((document) => conditionOf(document).length === 0).reverse());
  const active = environment.getActiveProfiles();
  const profiles = active.length > 0 ? active : environment.getDefaultProfiles();
  const specific = paths.flatMap((path) => profileFilesOf(path, profiles)).flatMap(readConfigFile);

  const applying = [...documents, ...specific].filter(
    (document) => conditionOf(document).length === 0 || environment.matchesProfiles(...conditionOf(document)),
  );
  filesOf.set(environment, applying.reverse());
  return environment;
}
