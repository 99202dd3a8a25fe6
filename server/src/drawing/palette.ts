import { createContext } from 'preact';

export type Theme = 'light' | 'dark';

/** Drawings carry their colours as attributes, so that they need no style sheet and any SVG reader shows them. */
export interface Palette {
  readonly paper: string;
  readonly surface: string;
  readonly ink: string;
  readonly muted: string;
  readonly grid: string;
  readonly accent: string;
  readonly tint: string;
  readonly good: string;
  readonly bad: string;
}

export const LIGHT: Palette = {
  paper: '#ffffff',
  surface: '#f5f6f8',
  ink: '#1f2328',
  muted: '#59636e',
  grid: '#dfe3e8',
  accent: '#0860ca',
  tint: '#ddecff',
  good: '#1a7f37',
  bad: '#c42b2b',
};

export const DARK: Palette = {
  paper: '#202020',
  surface: '#2d2e31',
  ink: '#e3e5e8',
  muted: '#a5acb5',
  grid: '#3c3f44',
  accent: '#5aa9ff',
  tint: '#1c3654',
  good: '#6fcf85',
  bad: '#ff8a80',
};

/** In a page, each colour is the CSS variable of its name, which follows the page's theme. */
const THEMED = Object.fromEntries(Object.keys(LIGHT).map((name) => [name, `var(--${name})`]));

export const Colours = createContext<Palette>({ ...LIGHT, ...THEMED });
