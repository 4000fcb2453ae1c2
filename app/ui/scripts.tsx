import type { ReactNode } from 'react';

/** Sets "u_b", "P_k+2", "r^0.1" and "h^(2/3)" in plain text as subscripts and superscripts. */
export function withScripts(text: string): ReactNode[] {
  const parts = text.replaceAll('₀', '_0').split(/(_\w(?:\+\d)?|\^\([^()]*\)|\^\d+(?:\.\d+)?)/);
  return parts.map((part, i) => {
    if (i % 2 === 0) return part;
    const Script = part.startsWith('_') ? 'sub' : 'sup';
    return <Script key={i}>{part.replace(/[_^()]/g, '')}</Script>;
  });
}
