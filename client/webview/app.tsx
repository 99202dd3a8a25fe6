import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from './controls/size';
import { AutomatonDialog } from './frame/automaton';
import { Header } from './frame/header';
import { WhatIf } from './frame/what-if';
import { TopicPage } from './pages/page';
import { TreePage } from './pages/tree';
import { pageOf } from './state/pages';
import type { ViewProps } from './store';

const WIDEST_PLOT = 760;

export function App(props: ViewProps): VNode {
  const { file, parts, choices } = props.session;
  if (!file) return <main class="empty">Open a .dft file to see its attack scenarios.</main>;
  const { automaton } = choices.question;
  return (
    // The key drops what the components hold for the file before.
    <div key={file.uri} class="frame">
      <Header {...props} uri={file.uri} name={file.name} />
      <Main {...props} uri={file.uri} />
      {parts.outline && <WhatIf {...props} outline={parts.outline} />}
      {automaton !== null && <AutomatonDialog {...props} node={automaton} />}
    </div>
  );
}

/** The open page. It scrolls, and nothing in it does. */
function Main(props: ViewProps & { readonly uri: string }): VNode {
  const element = useRef<HTMLElement>(null);
  const space = useSize(element);
  const { outline } = props.session.parts;
  const page = pageOf(props.session);
  const pageProps = outline && { ...props, outline, space, width: Math.min(space.width, WIDEST_PLOT) };
  return (
    <main ref={element} tabIndex={0}>
      <FromTop key={page?.name} scroller={element} />
      {pageProps && page && (
        <div
          id="page"
          class={page.name}
          role="tabpanel"
          aria-labelledby={`tab-${page.name}`}
          data-testid={`page-${page.name}`}
        >
          {page.name === 'tree' ? (
            <TreePage {...pageProps} />
          ) : (
            <TopicPage key={page.name} {...pageProps} page={page} />
          )}
        </div>
      )}
    </main>
  );
}

/** It comes before the page, which may then scroll itself to the selection. */
function FromTop({ scroller }: { readonly scroller: RefObject<HTMLElement | null> }): null {
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), []);
  return null;
}
