import type { KatexOptions, render } from 'katex';
import { memo, useDeferredValue, useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';

const OPTIONS: KatexOptions = {
  throwOnError: false,
  strict: false,
  maxSize: 10,
  trust: (context) => context.command === '\\htmlClass' && /^symbol-\w+$/.test(context.class),
};

/** Each gives its argument the colour that the symbol has in pictures and plots. */
const MACROS = {
  '\\cell': '\\htmlClass{symbol-u0}{#1}',
  '\\face': '\\htmlClass{symbol-ub}{#1}',
  '\\exact': '\\htmlClass{symbol-exact}{#1}',
  '\\lifted': '\\htmlClass{symbol-lifted}{#1}',
  '\\weak': '\\htmlClass{symbol-gradient}{#1}',
};

const useTypesetter = create<{ render?: typeof render; failed?: boolean }>(() => ({}));

/** KaTeX is a sixth of the page's script, and no picture needs it. Until it is here, mathematics is blank. */
export function loadTypesetter(): void {
  import('katex').then(
    (katex) => useTypesetter.setState({ render: katex.render }),
    () => useTypesetter.setState({ failed: true }),
  );
}

/** Typeset mathematics. It follows its source a moment later, so that it never holds up a slider. */
export const Tex = memo(function Tex({ children, display }: { children: string; display?: boolean }): ReactNode {
  const source = useDeferredValue(children);
  const { render, failed } = useTypesetter();
  const target = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (target.current) render?.(source, target.current, { ...OPTIONS, macros: { ...MACROS }, displayMode: display });
  }, [render, source, display]);
  return failed ? <code>{source}</code> : <span ref={target} />;
});
