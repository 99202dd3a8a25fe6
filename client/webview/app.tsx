import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { StepsOf } from '../../server/src/drawing/live';
import { useSize } from './controls/size';
import { AutomatonDialog } from './frame/automaton';
import { Header } from './frame/header';
import { WhatIf } from './frame/what-if';
import { DefensesPage } from './pages/defenses';
import { ProbabilityPage } from './pages/probability';
import { ScenariosPage } from './pages/scenarios';
import { SummaryPage } from './pages/summary';
import { TradeOffsPage } from './pages/trade-offs';
import { TreePage } from './pages/tree';
import type { PageName } from './state/choices';
import { pageOf } from './state/pages';
import type { PageProps, ViewProps } from './store';

const PAGES: Readonly<Record<PageName, (props: PageProps) => VNode>> = {
  summary: SummaryPage,
  scenarios: ScenariosPage,
  tree: TreePage,
  probability: ProbabilityPage,
  'trade-offs': TradeOffsPage,
  defenses: DefensesPage,
};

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
  const name = pageOf(props.session);
  const Page = name && PAGES[name];
  return (
    <main ref={element} tabIndex={0}>
      <FromTop key={name} scroller={element} />
      {outline && Page && (
        <div
          id="page"
          class={name}
          role="tabpanel"
          aria-labelledby={`tab-${name}`}
          data-testid={`page-${name}`}
        >
          <StepsOf tree={outline.tree}>
            <Page {...props} outline={outline} space={space} width={Math.min(space.width, WIDEST_PLOT)} />
          </StepsOf>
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
