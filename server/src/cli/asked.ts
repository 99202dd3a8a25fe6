// From the flags of an analysis to its question.
import { applyDefenses, type Model } from '../model';
import { type Asked, extraWorkFor, QuestionError, switchedOn, zeroRatesOf } from '../questions';
import type { AnalysisFlags } from './flags';

export function askedOf(model: Model, flags: AnalysisFlags): Asked {
  const { top, set, where, block, skipZeroRates, time, withoutRepair } = flags;
  const { limit, sort, all, semantics, budget, by, timeout } = flags;
  return {
    ...{ top, skipZeroRates, withoutRepair, limit, sort, all, semantics },
    set: set?.(model),
    where: where?.(model),
    time: time?.(model),
    open: flags.open,
    metric: flags.measure,
    attacker: flags.attacker,
    deploy: deployedBy(model, flags),
    block: block && [...new Set(block)],
    kind: flags.kind,
    maxFaults: flags.faults,
    maxPrice: budget?.(model),
    aim: by,
    extraWork: extraWorkFor(timeout),
  };
}

/** Undefined where the flags leave it to the file. `--deploy NAME` overrides `--undeploy-all`, and the reverse. */
function deployedBy(model: Model, flags: AnalysisFlags): string[] | undefined {
  const { deploy = [], undeploy = [], deployAll, undeployAll } = flags;
  const both = deploy.find((name) => undeploy.includes(name));
  if (both !== undefined) throw new QuestionError(`"${both}" is given to both --deploy and --undeploy.`);
  if (deploy.length + undeploy.length === 0 && !deployAll && !undeployAll) return undefined;
  const others = model.defenses.map(({ name }) => name).filter((name) => !undeploy.includes(name));
  return switchedOn(model, {
    deploy: deployAll ? [...deploy, ...others] : deploy,
    undeploy: undeployAll ? [...undeploy, ...others] : undeploy,
  });
}

/** A note for each flag that the model gives nothing to do. */
export function idleFlags(model: Model, { skipZeroRates, budget }: AnalysisFlags): string[] {
  return [
    skipZeroRates &&
      [model, applyDefenses(model, model.defenses)].every((each) => zeroRatesOf(each).length === 0) &&
      '--skip-zero-rates plays no part, as no step has lambda=0 or prob=0.',
    budget && model.defenses.length === 0 && '--budget plays no part, as the model declares no defense.',
  ].filter((sentence) => typeof sentence === 'string');
}
