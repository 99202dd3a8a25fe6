import { isAttempt, type ViewMessage } from '../../../server/src/lsp/protocol';
import { series } from '../../../server/src/common';
import { type ScenarioMark, scenariosIn } from '../../../server/src/presentation/blocks';
import { isFresh } from './asking';
import { conditionsOf } from './conditions';
import { pageOf } from './pages';
import type { Session } from './session';

/** Until the server has looked the selection up, any item of it that is at hand serves, or one with its steps. */
export function selectedScenario(session: Session): ScenarioMark | undefined {
  const { selection, scenarios, likeliest, best } = session.parts;
  const { selected } = session.choices.question;
  if (selected === null) return undefined;
  if (isFresh(session, 'selection') && !selection?.stopped) return scenariosIn(selection?.blocks).at(0);
  const listed = [selection, scenarios, likeliest, best].flatMap((part) => scenariosIn(part?.blocks));
  return (
    listed.find(({ identity }) => identity === selected) ??
    listed.find(({ steps }) => selected.startsWith(`[${JSON.stringify(steps.toSorted())}`))
  );
}

/** Why the open page does not show the selection where it was. Undefined if it does, or has no place for it. */
export function whyUnseen(session: Session): string | undefined {
  const { selected, uses, avoids } = session.choices.question;
  const page = pageOf(session)?.name ?? '';
  if (selected === null || !isFresh(session, 'selection') || session.parts.selection?.stopped)
    return undefined;
  const row = selectedScenario(session);
  if (!row) {
    if (!['scenarios', 'tree', 'trade-offs'].includes(page)) return undefined;
    const conditions = conditionsOf(session).map(({ text }) => text);
    const cause = conditions.length > 0 ? `with ${series(conditions, 'and')}` : 'in the model as it now is';
    return `The selected ${isAttempt(selected) ? 'attempt is not among the best' : 'scenario is not possible'} ${cause}.`;
  }
  if (page !== 'scenarios' || isAttempt(selected)) return undefined;
  const isNode = (name: string): boolean =>
    session.parts.outline!.tree.nodes.some((node) => node.name === name);
  const used = avoids.find((name) => row.steps.includes(name));
  const lacked = uses.find((name) => !row.steps.includes(name) && isNode(name));
  if ((used ?? lacked) === undefined) return undefined;
  return `The selected scenario is not listed, as it ${used === undefined ? `does not use ${lacked}` : `uses ${used}`}.`;
}

/** The lines of the selected scenario. None while the text is not the one that the lines were counted in. */
export function marksOf(session: Session): Extract<ViewMessage, { type: 'mark' }>['steps'] {
  const row = selectedScenario(session);
  const tree = session.parts.outline?.tree;
  if (!row || !tree || session.edited || session.ask.trouble?.type === 'errors') return [];
  const [steps, forced] = [new Set(row.steps), new Set(row.forced)];
  return tree.nodes
    .filter(({ name }) => steps.has(name) || forced.has(name))
    .map(({ name, file, line }) => ({ name, file, line, forced: !steps.has(name) }));
}
