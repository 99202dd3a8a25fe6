// The words at each place of a picture, and how they fill a box.
import { grouped, plural } from '../../common';
import type { Size } from '../canvas';
import type { TreeNode } from '../../presentation/pictures';
import { percentOf, textWidth, typeset, wrap } from '../text';
import { type Scene, subjectOf } from './scene';
import type { Slot } from './unfold';

export type Shield = 'deployed' | 'undeployed';
export type Tone = 'name' | 'type' | 'fact' | Shield;

interface Phrase {
  readonly text: string;
  readonly tone: Tone;
  /** Set on a property, which is cut at its end. */
  readonly isProse?: boolean;
}

interface Line extends Size {
  readonly phrases: readonly Phrase[];
  /** Stands before the text. */
  readonly shield?: Shield;
}

export interface Label extends Size {
  readonly lines: readonly Line[];
}

export const PHRASE_GAP = 9;
export const SHIELD_WIDTH = 15;
/** Bold letters are up to this much wider. */
const BOLD = 1.1;
/** Past these, a text is cut short. The tooltip has it all. */
const MAX_LINES = 30;
const MAX_DEFENSES = 6;
const MAX_PROPERTIES = 3;
const MAX_PROPERTY_LINES = 2;
const ELSEWHERE = { reference: 'repeated', continued: 'continued below' };

export const fontSizeOf = (tone: Tone): number => (tone === 'name' ? 13 : 11);
export const isBold = (tone: Tone): boolean => tone === 'type' || tone === 'deployed';
const isShield = (tone: Tone): tone is Shield => tone === 'deployed' || tone === 'undeployed';

function defensesOf({ defenses }: TreeNode): Phrase[] {
  return defenses
    .toSorted((a, b) => Number(b.deployed) - Number(a.deployed))
    .map(({ name, deployed, effect }) =>
      deployed
        ? { text: effect ? `${name}: ${effect}` : `blocked by ${name}`, tone: 'deployed' }
        : { text: `${name} (not deployed)${effect ? `: ${effect}` : ''}`, tone: 'undeployed' },
    );
}

function notesOf({ facts, blocked, defenses }: TreeNode): readonly string[] {
  return blocked && !defenses.some(({ deployed, effect }) => deployed && !effect)
    ? [...facts, 'cannot succeed']
    : facts;
}

function propertiesOf({ properties = [] }: TreeNode): string[] {
  return properties.map(([key, text]) => `${key}: ${text}`);
}

/** Its name and kind, then one line for each thing that is known of it. */
export function describeNode(node: TreeNode): string[] {
  const title = node.type ? `${node.name} (${node.type})` : node.name;
  return [title, ...notesOf(node), ...propertiesOf(node), ...defensesOf(node).map(({ text }) => text)];
}

/** What the picture adds to what is known of the node. */
function remarksAt(scene: Scene, slot: Slot): string[] {
  const { node, role, share } = subjectOf(scene, slot);
  return [
    ...(node?.change ? [node.change] : []),
    ...(share ? [`importance ${percentOf(share)}`] : []),
    ...(role === 'forced' ? ['forced'] : []),
    ...(slot.kind === 'reference' || slot.kind === 'continued' ? [ELSEWHERE[slot.kind]] : []),
    ...(slot.hidden > 0 ? [`${plural(slot.hidden, 'input')} folded`] : []),
  ];
}

const moreText = ({ hidden }: Slot): string => `${grouped(hidden)} more…`;

/** All that a place shows, in words. */
export function describePlace(scene: Scene, slot: Slot): string[] {
  const { node, role } = subjectOf(scene, slot);
  if (!node) return [moreText(slot)];
  return [...describeNode(node), ...remarksAt(scene, slot), ...(role ? ['in the scenario'] : [])];
}

function phrasesAt(scene: Scene, slot: Slot): Phrase[] {
  const { node } = subjectOf(scene, slot);
  const fact = (text: string): Phrase => ({ text, tone: 'fact' });
  if (!node) return [fact(moreText(slot))];
  const defenses = defensesOf(node);
  const unlisted = defenses.splice(MAX_DEFENSES).length;
  const properties = propertiesOf(node);
  const untold = properties.splice(MAX_PROPERTIES).length;
  return [
    { text: node.name, tone: 'name' },
    ...(node.type ? [{ text: node.type, tone: 'type' } as const] : []),
    ...[...notesOf(node).map(typeset), ...remarksAt(scene, slot)].map(fact),
    ...properties.map((text) => ({ ...fact(text), isProse: true })),
    ...(untold > 0 ? [fact(`and ${grouped(untold)} more`)] : []),
    ...defenses,
    ...(unlisted > 0 ? [fact(`and ${plural(unlisted, 'other defense')}`)] : []),
  ];
}

function openingOf(text: string, room: number, size: number): string[] {
  const lines = wrap(text, room - size, size, MAX_PROPERTY_LINES + 1);
  const isCut = lines.splice(MAX_PROPERTY_LINES).length > 0;
  return isCut ? lines.with(-1, `${lines.at(-1)}…`) : lines;
}

/** Below this width, facts that followed a name would be read as a part of it. */
const NARROW = 150;

/** Phrases follow each other on a line while there is room. Each defense has lines of its own. */
export function labelAt(scene: Scene, slot: Slot, room: number): Label {
  const mayFollow = (tone: Tone, first: Tone): boolean =>
    !isShield(tone) && !isShield(first) && (room >= NARROW || first !== 'name');
  const lines: Line[] = [];
  for (const { text, tone, isProse } of phrasesAt(scene, slot)) {
    const [size, stretch] = [fontSizeOf(tone), isBold(tone) ? BOLD : 1];
    const indent = isShield(tone) ? SHIELD_WIDTH : 0;
    const parts = isProse
      ? openingOf(text, room, size)
      : wrap(text, (room - indent) / stretch, size, MAX_LINES);
    parts.forEach((part, index) => {
      const [phrase, width] = [{ text: part, tone }, textWidth(part, size) * stretch];
      const last = lines.at(-1);
      const follows = last && parts.length === 1 && mayFollow(tone, last.phrases[0].tone);
      if (follows && last.width + PHRASE_GAP + width <= room) {
        lines[lines.length - 1] = {
          ...last,
          phrases: [...last.phrases, phrase],
          width: last.width + PHRASE_GAP + width,
        };
      } else {
        const shield = isShield(tone) && index === 0 ? tone : undefined;
        lines.push({ phrases: [phrase], shield, width: width + (shield ? indent : 0), height: size + 2 });
      }
    });
  }
  return {
    lines,
    width: Math.max(...lines.map(({ width }) => width)),
    height: lines.reduce((sum, { height }) => sum + height, 0),
  };
}
