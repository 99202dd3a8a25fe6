// The verdicts of all requirements.
import { plural } from '../../common';
import { isMixed, type Model, namesOf, TIME, totalledNames } from '../../model';
import { identityOf, type Judgement, outcomeOf, type Verdict, type Verification } from '../../questions';
import {
  type Block,
  figure,
  heading,
  lead,
  type Line,
  muted,
  notes,
  plain,
  row,
  type Row,
  type Span,
  table,
  userText,
  warning,
} from '../blocks';
import { wordLinear } from '../formulas';
import { listedName, naming, stepNames } from '../names';
import { basisSentences, premiseSentences } from '../premises';
import { stopSentence } from '../words';
import { marginSentences, rangeSentences, verdictSentence, wordClaim, wordFinding } from './words';

export function* presentVerification(answer: Verification): Generator<Block> {
  const { model, judgements, noMargins } = answer;
  yield lead(...headlineOf(answer));
  for (const each of judgements) {
    const { verdict, why, onlyAt, isSampled } = each;
    if (why) yield warning(verdictSentence(model, each));
    else if (verdict === 'depends' || onlyAt || isSampled) yield plain(verdictSentence(model, each));
    for (const sentence of marginSentences(model, each)) yield plain(sentence);
  }
  for (const sentence of rangeSentences(answer)) yield plain(sentence);
  if (noMargins) yield plain(stopSentence(noMargins, 'some margins are missing'));
  // The summary folds what follows.
  if (answer.premises.isPart) yield heading('Each verdict');
  yield verdictTable(answer);
  const attacks = judgements.flatMap((each) => attackRow(model, each));
  const heads = ['requirement', 'what breaks it'];
  if (attacks.length > 0) yield { ...table('What breaks each requirement', heads, attacks), isWhole: true };
  yield* notes(verificationPremises(answer));
}

export function verdictTable({ model, judgements }: Verification): Block {
  const rows = judgements.flatMap((each) => {
    const { name, node, waived } = each.requirement;
    const claim = [{ names: namesOf(model, [node]) }, `: ${wordClaim(model, each.requirement)}`];
    return [
      row([{ names: [name] }, styled(each.verdict), claim], { below: wordFinding(model, each) }),
      ...(waived ? [row(['', muted('waived'), userText(waived)])] : []),
    ];
  });
  return {
    ...table('The verdict on each requirement', ['requirement', 'verdict', 'bound'], rows),
    isWhole: true,
  };
}

function styled(verdict: Verdict): Span {
  return { style: verdict === 'holds' ? 'better' : 'worse', text: verdict };
}

function gistOfVerification(answer: Verification): string {
  const held = answer.judgements.filter(({ verdict }) => verdict === 'holds').length;
  return `${held} of ${plural(answer.judgements.length, 'requirement')} ${held === 1 ? 'holds' : 'hold'}`;
}

function headlineOf(answer: Verification): Line {
  const { judgements } = answer;
  const outcome = outcomeOf(answer);
  const isAmiss = ({ verdict }: Judgement): boolean =>
    outcome === 'unknown' ? verdict === 'unknown' : verdict === 'fails' || verdict === 'depends';
  const amiss = judgements.filter((each) => !each.requirement.waived && isAmiss(each));
  const unmet = judgements.filter(({ verdict }) => verdict !== 'holds').length;
  const [count, start] = [judgements.length, isWhatIf(answer) ? 'Under the chosen conditions, ' : ''];
  const sentence = (words: string): Span =>
    figure(start ? start + words : words[0].toUpperCase() + words.slice(1));
  if (outcome !== 'holds') {
    const [one, many] =
      outcome === 'fails' ? ['does not hold', 'do not hold'] : ['has no verdict', 'have no verdict'];
    const which = count === 1 ? 'the requirement' : `${amiss.length} of ${plural(count, 'requirement')}`;
    const names = amiss.map(({ requirement }) => requirement.name);
    return [sentence(`${which} ${amiss.length === 1 ? one : many}:`), ' ', { names }];
  }
  if (unmet === count) return [sentence(`${count === 1 ? 'the' : 'every'} requirement is waived.`)];
  if (unmet > 0)
    return [sentence(`${gistOfVerification(answer)}, and ${unmet} ${unmet === 1 ? 'is' : 'are'} waived.`)];
  return [
    sentence(
      count === 1 ? 'the requirement holds.' : `${count === 2 ? 'both' : `all ${count}`} requirements hold.`,
    ),
  ];
}

/** Whether the verdicts are about another system, or another attacker, than the file describes. */
function isWhatIf({ model, premises, isChanged }: Verification): boolean {
  const { deployed, blocked, set, where, skipZeroRates } = premises;
  const isSwitched = model.defenses.some((each) => Boolean(each.deployed) !== deployed.includes(each.name));
  return isChanged || isSwitched || skipZeroRates || blocked.length + set.size + where.length > 0;
}

function attackRow(model: Model, { requirement, attack, chance }: Judgement): Row[] {
  if (!attack) return [];
  const { claim } = requirement;
  const measure = claim.kind === 'total' && claim.measure !== TIME ? claim.measure : undefined;
  const total =
    measure !== undefined && totalledNames(model).includes(measure) && attack.totals.get(measure)!;
  const isOpen = total && !total.isConstant;
  const below = chance
    ? 'the likeliest scenario'
    : isOpen
      ? `${measure} ${wordLinear(model, measure, total)}`
      : undefined;
  // The view selects among the scenarios of its own top.
  const option = requirement.node === model.top ? { selected: identityOf(model, attack) } : undefined;
  return [row([{ names: [requirement.name] }, stepNames(model, attack.steps)], { below, option })];
}

export function verificationPremises(answer: Verification): string[] {
  const { model, premises, judgements, ignoresChoices } = answer;
  const ofKind = (...kinds: string[]): Judgement[] =>
    judgements.filter(({ requirement }) => kinds.includes(requirement.claim.kind));
  // The open parameters' sentence is of one best attack, which a verdict is not.
  const open =
    premises.open.length > 0
      ? ['A requirement holds only if it does for all values of the open parameters.']
      : [];
  return [
    ...premiseSentences(model, { ...premises, open: [] }),
    ...open,
    ...(premises.attacker !== undefined && judgements.some(({ requirement }) => requirement.attacker)
      ? ['A requirement that names an attacker keeps its own.']
      : []),
    ...(ignoresChoices
      ? ['Bounds on totals, and the choice of a kind of scenario, play no part in a verdict.']
      : []),
    ...(isMixed(model) && ofKind('total', 'risk').length > 0
      ? ['A bound on a total or a risk is about attacks. Faults alone may still reach its node.']
      : []),
    ...judgements.flatMap(({ requirement, leftOut }) =>
      naming(
        `${listedName(model.nodes[requirement.node].name)} is checked alone. In the whole tree, it starts only after`,
        namesOf(model, leftOut),
      ),
    ),
    ...new Set(judgements.flatMap(({ chance }) => (chance ? basisSentences(model, chance.basis) : []))),
  ];
}
