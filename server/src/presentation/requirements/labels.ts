// What the editor says of each requirement.
import { identityOf, type Judgement, type Verdict, type Verification } from '../../questions';
import { listedName, stepNames } from '../names';
import { FEW_DIGITS } from '../numbers';
import { capitalised, WHAT_IF, WORKING } from '../words';
import { marginSentences, verdictSentence, wordClaim, wordFinding, wordStay, wordVerdict } from './words';

export interface VerdictLabel {
  /** Absent while it is due. */
  readonly verdict?: Verdict;
  readonly hint: string;
  /** In full, for a hover or a warning. */
  readonly sentences: readonly string[];
  readonly isWaived: boolean;
  /** A scenario that breaks it, and the top under which the view has that: null for the file's own. */
  readonly attack?: {
    readonly steps: readonly string[];
    readonly identity: string;
    readonly top: string | null;
  };
}

/** By name. @param isDue Whether a search that ran out of time will be tried again. */
export function verdictLabels(
  verification: Verification,
  isDue: boolean,
  isWhatIf: boolean,
): Map<string, VerdictLabel> {
  const labelOf = (judgement: Judgement): VerdictLabel => {
    const { model } = verification;
    const { requirement, verdict, why, attack } = judgement;
    const { node, waived } = requirement;
    if (isDue && why === 'time') return { hint: WORKING, sentences: [], isWaived: Boolean(waived) };
    const finding = wordFinding(model, judgement);
    const claim = `It asks of ${listedName(model.nodes[node].name)}: ${wordClaim(model, requirement)}.`;
    return {
      verdict,
      hint: (isWhatIf ? WHAT_IF : '') + (waived ? 'waived; ' : '') + hintOf(verification, judgement),
      sentences: [
        (isWhatIf ? capitalised(WHAT_IF) : '') + verdictSentence(model, judgement),
        claim,
        ...(finding ? [`Found: ${finding}.`] : []),
        ...marginSentences(model, judgement),
        ...(waived ? [`Waived: ${waived}`] : []),
      ],
      isWaived: Boolean(waived),
      attack: attack && {
        steps: stepNames(model, attack.steps).names,
        identity: identityOf(model, attack),
        top: node === model.toplevel ? null : model.nodes[node].name,
      },
    };
  };
  return new Map(verification.judgements.map((each) => [each.requirement.name, labelOf(each)]));
}

/** A margin comes last, as it is found later. A hint has room for one. */
function hintOf({ model }: Verification, judgement: Judgement): string {
  const verdict = wordVerdict(model, judgement, true);
  if (judgement.verdict === 'depends') return verdict;
  const finding = wordFinding(model, judgement, FEW_DIGITS);
  const margin = judgement.margins.find(({ endsBelow, endsAbove }) => endsBelow || endsAbove);
  const stay = margin && `; ${wordStay(model, judgement, margin, true)}`;
  return `${verdict}${finding ? ` (${finding})` : ''}${stay ?? ''}`;
}
