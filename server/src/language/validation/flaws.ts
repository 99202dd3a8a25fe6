// Reports the input that lowering did not understand, and says what that stops.
import { type Attribute, type File, isAttribute } from '../generated/ast';
import type { Flaw } from '../lowering/flaws';
import { loweringOf } from '../lowering/lower';
import { wordOf } from '../lowering/scales';
import { isRefusingError, QUOTED_FIGURE } from '../problem';
import { IMPACT } from '../vocabulary';
import { reportMisread } from './attributes';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';
import { reportUnbound } from './files';

export const flawChecks: Checks = { File: reportFlaws };

function reportFlaws(file: File, accept: Accept): void {
  const { flaws, refusing } = loweringOf(file);
  for (const flaw of flaws) {
    const { kind, node, span, near, stops } = flaw;
    if (isEcho(flaw) || (kind === 'unknown-attribute' && reportUnbound(node as Attribute, accept))) continue;
    if (stops === 'probabilities' && isAttribute(node) && reportMisread(node, 'warning', accept)) continue;
    const outcome = refusing.has(flaw)
      ? ' Until then the model cannot be analysed, since it can affect the top.'
      : '';
    const isError = kind === QUOTED_FIGURE || (isRefusingError(kind) && refusing.has(flaw));
    const severity = isError || hidesGoal(flaw) ? 'error' : 'warning';
    accept(severity, flaw.message + outcome, at(node, span, kind, near));
  }
}

/** A misspelt `impact` would take a goal out of the assessment, and only a goal's own flaws stop that. */
function hidesGoal({ kind, node, near }: Flaw): boolean {
  const { scales } = loweringOf(node).attributes;
  if (kind !== 'unknown-attribute' || !scales.hasGoals) return false;
  return near === IMPACT || scales.impacts.has(wordOf(node as Attribute)?.image.toLowerCase() ?? '');
}

/** Whether text that could not be read may declare what it lacks. */
function isEcho({ kind, node }: Flaw): boolean {
  if (!isAttribute(node)) return false;
  if (kind === 'unknown-attribute') return mayBeElsewhere(node, node.key);
  return node.parameters.some(({ ref, $refText }) => !ref && mayBeElsewhere(node, $refText));
}
