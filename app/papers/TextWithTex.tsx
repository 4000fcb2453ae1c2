import type { ReactNode } from 'react';
import { Tex } from '../ui/Tex';

/** Plain text, with TeX between dollar signs. */
export function TextWithTex({ children }: { children: string }): ReactNode {
  return children.split('$').map((piece, i) => (i % 2 === 0 ? piece : <Tex key={i}>{piece}</Tex>));
}
