// The verdict on a requirement of any kind. The model has the requirement's node as its top.
import { Budget, countdown, type Model, type Requirement, type StopReason, untilStopped } from '../../model';
import { type ChanceQuestion, orRefusal } from '../question';
import { attackMargin, judgeAttacks } from './attacks';
import { chanceMargin, judgeChance } from './chances';
import type { Finding, Margin, Verdict } from './judgement';
import { marginParameters } from './margins';
import { nearbyMargin } from './nearby';

/** A requirement that names an attacker is about that one, whichever the question names. */
export function questionFor({ attacker }: Requirement, question: ChanceQuestion): ChanceQuestion {
  return attacker === undefined ? question : { ...question, attacker };
}

/** What stops or refuses the search makes it `unknown`. */
export function judge(model: Model, requirement: Requirement, given: ChanceQuestion): Finding {
  const [{ claim }, question] = [requirement, questionFor(requirement, given)];
  const found = attempt(question, () =>
    claim.kind === 'chance' ? judgeChance(model, claim, question) : judgeAttacks(model, claim, question),
  );
  return typeof found === 'string' || found instanceof Error ? { verdict: 'unknown', why: found } : found;
}

/** For each parameter that has margins and is at its default. After a stop, some are missing. */
export function marginsOf(
  model: Model,
  requirement: Requirement,
  given: ChanceQuestion,
  verdict: Verdict,
): { margins: Margin[]; stopped?: StopReason } {
  const [{ claim }, question] = [requirement, questionFor(requirement, given)];
  const left = countdown(question.limits);
  const margins: Margin[] = [];
  for (const { name, hasMargin } of verdict === 'unknown' ? [] : marginParameters(model)) {
    if (!question.defaults?.has(name)) continue;
    const asked = { ...question, limits: left() };
    const found = attempt(asked, () =>
      claim.kind === 'chance'
        ? (hasMargin ? chanceMargin : nearbyMargin)(model, claim, asked, name, verdict)
        : attackMargin(model, claim, asked, name, verdict),
    );
    if (typeof found === 'string') return { margins, stopped: found };
    if (found && !(found instanceof Error)) margins.push(found);
  }
  return { margins };
}

/** The search has a budget of its own, so that it can tell what it knew at a stop. */
function attempt<Result>({ limits }: ChanceQuestion, search: () => Result): Result | StopReason | Error {
  const budget = new Budget(limits);
  let result: Result | Error | undefined;
  const stopped = untilStopped(budget, () => {
    budget.poll();
    result = orRefusal(search);
  });
  return stopped ?? (result as Result | Error);
}
