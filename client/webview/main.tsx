import { render } from 'preact';
import { App } from './app';
import { type Host, Store } from './store';
import './styles/base.css';
import './styles/controls.css';
import './styles/answers.css';

declare function acquireVsCodeApi(): Host;

const host = acquireVsCodeApi();
const root = document.getElementById('app')!;
const store = new Store(host, (props) => render(<App {...props} />, root));

window.addEventListener('message', ({ data }) => store.receive(data));
host.postMessage({ type: 'ready' });
