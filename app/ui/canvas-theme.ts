import { useEffect, useState } from 'react';

const symbols = ['u0', 'ub', 'exact', 'lifted', 'gradient'] as const;
export const colourNames = ['paper', 'panel', 'ink', 'muted', 'rule', 'accent', 'danger', ...symbols] as const;
export type ColourName = (typeof colourNames)[number];

/** The page's colours and type, for canvases, which cannot read CSS variables. */
export type Theme = Record<ColourName, string> & { font: string; rem: number };

function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const colours = Object.fromEntries(colourNames.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
  return { ...colours, font: style.fontFamily, rem: parseFloat(style.fontSize) } as Theme;
}

export function useCanvasTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useEffect(() => {
    const update = (): void => setTheme(readTheme());
    const observer = new MutationObserver(update);
    observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    document.fonts.addEventListener('loadingdone', update);
    window.addEventListener('resize', update);
    update();
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener('loadingdone', update);
      window.removeEventListener('resize', update);
    };
  }, []);
  return theme;
}
