import type { ViewMessage } from '../../../server/src/lsp/protocol';
import { type ScenarioMark, scenariosIn } from '../../../server/src/presentation/blocks';
import { isFresh } from './asking';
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
