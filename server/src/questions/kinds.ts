// Which kind of scenario a question takes, and the two kinds side by side.
import type { Question, Synthesis } from '../analysis';
import { isMixed, type Model } from '../model';

/** The scenarios of each kind. Only the first of them are listed. */
export interface Apart {
  readonly attacks: Synthesis;
  readonly accidents: Synthesis;
}

/** For what goes by cost, time or a weight. An accident is free, so it would beat every attack. */
export function attacksByDefault<Asked extends Question>(model: Model, asked: Asked): Asked {
  return asked.kind === undefined && isMixed(model) ? { ...asked, kind: 'attack' } : asked;
}

/** For risks and defenses. An accident has no attacker, so a view or a report of accidents keeps their usual kind. */
export function againstAttacker<Asked extends Question>(model: Model, asked: Asked): Asked {
  return attacksByDefault(model, asked.kind === 'accident' ? { ...asked, kind: undefined } : asked);
}

export function tellsApart(model: Model, { kind = 'all' }: Pick<Question, 'kind'>): boolean {
  return kind !== 'all' || isMixed(model);
}
