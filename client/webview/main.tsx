import { render } from 'preact';
import { TEXT_STYLE } from '../../server/src/drawing/live';
import { App } from './app';
import { type Host, Store, type ViewProps } from './store';
import './styles/base.css';
import './styles/controls.css';
import './styles/frame.css';
import './styles/pages.css';
import './styles/tree.css';

declare function acquireVsCodeApi(): Host;

// In a layer, the style that the report shares gives way to the view's own.
const shared = new CSSStyleSheet();
shared.replaceSync(`@layer shared {${TEXT_STYLE}}`);
document.adoptedStyleSheets = [shared];

const root = document.getElementById('app')!;

/** The focus of a control that goes away passes to the page, so that the keyboard is not thrown out of the view. */
function show(props: ViewProps): void {
  const focused = document.hasFocus() ? document.activeElement : null;
  render(<App {...props} />, root);
  if (focused && !focused.isConnected) document.querySelector('main')?.focus({ preventScroll: true });
}

const host = acquireVsCodeApi();
const store = new Store(host, show);
window.addEventListener('message', ({ data }) => store.receive(data));
host.postMessage({ type: 'ready' });
