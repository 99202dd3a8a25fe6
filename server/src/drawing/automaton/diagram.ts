import type { Position, Size } from '../canvas';

type Role = 'plain' | 'urgent' | 'success' | 'failure';

/** An automaton, laid out. A place is a centre, except that an entry of the key starts at its place. */
export interface Diagram extends Size {
  title: string;
  /** `lines` are the name and the invariant. The first location is the initial one. */
  locations: (Position & Size & { role: Role; name: string; lines: string[] })[];
  edges: { points: Position[]; label: Position & { lines: string[] } }[];
  key: (Position & { role?: Role; text: string })[];
}
