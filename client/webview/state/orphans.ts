// A choice outlasts its name, as an edit may take the name away only for a moment. It plays no part meanwhile.
import { FIRST_QUESTION, type ViewQuestion } from '../../../server/src/lsp/protocol';
import { isStale } from './asking';
import { valueText } from './conditions';
import { hasTopic } from './pages';
import type { Session } from './session';

export interface Orphans {
  /** Each such choice, in words. */
  readonly texts: readonly string[];
  /** The change that forgets them all. */
  readonly forgetting: Partial<ViewQuestion>;
}

/** The choices that name what the model lacks. None while the outline is of another text than the names. */
export function orphansOf(session: Session): Orphans {
  const { outline } = session.parts;
  if (!outline || isStale(session, 'outline')) return { texts: [], forgetting: {} };
  const { values, budgets, deploy, undeploy, block, attacker, aim, uses, avoids, sort, axes, sweep } =
    session.choices.question;
  const { measures, probability } = outline.measured;
  const among = (things: readonly { name: string }[]) => (name: string) =>
    things.some((each) => each.name === name);
  const isParameter = among(outline.parameters);
  const isLeaf = among(outline.tree.nodes.filter(({ symbol }) => symbol === 'leaf'));
  const isMeasure = (name: string): boolean =>
    measures.includes(name) || (name === 'probability' && probability);

  const texts: string[] = [];
  /** Those that hold. The others go into `texts`. */
  const sift = <Choice>(
    choices: Choice[],
    holds: (choice: Choice) => boolean,
    word: (choice: Choice) => string,
  ): Choice[] => {
    texts.push(...choices.filter((choice) => !holds(choice)).map(word));
    return choices.filter(holds);
  };
  /** A field that is as it was at first holds no choice. */
  const single = <Choice>(choice: Choice, first: Choice, holds: boolean, text: string): Choice =>
    sift(
      [choice],
      () => holds || String(choice) === String(first),
      () => text,
    ).at(0) ?? first;

  const forgetting = {
    values: sift(values, ({ name }) => isParameter(name), valueText),
    budgets: sift(
      budgets,
      ({ name }) => measures.includes(name),
      ({ name }) => `the bound on ${name}`,
    ),
    deploy: sift(deploy, among(outline.defenses), (name) => `deploying "${name}"`),
    undeploy: sift(undeploy, among(outline.defenses), (name) => `switching off "${name}"`),
    block: sift(block, among(outline.tree.nodes), (name) => `blocking "${name}"`),
    attacker: single(
      attacker,
      null,
      outline.attackers?.includes(attacker!) ?? false,
      `the attacker "${attacker}"`,
    ),
    aim: single(
      aim,
      undefined,
      isMeasure(aim ?? '') ||
        (aim === 'risk' && outline.goals.length > 0) ||
        (aim === 'requirements' && hasTopic(outline, aim)),
      `the aim ${aim}`,
    ),
    uses: sift(uses, isLeaf, (name) => `using "${name}"`),
    avoids: sift(avoids, isLeaf, (name) => `avoiding "${name}"`),
    sort: single(sort, FIRST_QUESTION.sort, isMeasure(sort), `sorting by ${sort}`),
    axes: single(axes, FIRST_QUESTION.axes, axes.every(isMeasure), `the axes ${axes.join(' and ')}`),
    sweep: single(
      sweep,
      FIRST_QUESTION.sweep,
      among(outline.parameters.filter(({ inChances }) => inChances))(sweep),
      `the curve of ${sweep}`,
    ),
  };
  return { texts, forgetting };
}
