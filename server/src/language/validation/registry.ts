import { type LangiumCoreServices, type ValidationCheck, ValidationRegistry } from 'langium';
import type { DftScopeProvider } from '../linking';
import { amountChecks } from './amounts';
import { attributeChecks } from './attributes';
import { declarationChecks } from './declarations';
import { defaultChecks, jointDefaultChecks } from './defaults';
import { defenseChecks } from './defenses';
import { fileChecks } from './files';
import { flawChecks } from './flaws';
import { gateChecks } from './gates';
import { libraryChecks } from './library';
import { missionChecks } from './mission';
import { nameChecks } from './names';
import { goalChecks, ratingChecks } from './ratings';
import { propertyChecks } from './properties';
import { reachChecks } from './reach';
import { requirementChecks } from './requirements';
import { scaleChecks } from './scales';
import { jointTimeChecks, timeChecks } from './times';
import { unitChecks } from './units';
import { upkeepChecks } from './upkeep';

/** The checks that wait until a file has no error, since after one they would mostly report its echoes. */
export const FAULTLESS = 'faultless';

export class DftValidationRegistry extends ValidationRegistry {
  constructor(services: LangiumCoreServices, scopes: DftScopeProvider) {
    super(services);
    for (const checks of [
      fileChecks,
      nameChecks(scopes),
      gateChecks,
      attributeChecks,
      amountChecks,
      flawChecks,
      missionChecks,
      unitChecks,
      timeChecks,
      declarationChecks,
      defaultChecks,
      propertyChecks,
      defenseChecks,
      scaleChecks,
      ratingChecks,
      libraryChecks,
      upkeepChecks,
      requirementChecks,
    ])
      this.register(checks);
    for (const checks of [jointTimeChecks, jointDefaultChecks, reachChecks, goalChecks])
      this.register(checks, this, FAULTLESS);
  }

  /** Langium's wrapper is asynchronous, so a check that throws would pass for one that found nothing. */
  protected override wrapValidationException(check: ValidationCheck): ValidationCheck {
    return check;
  }
}
