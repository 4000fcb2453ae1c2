import type { ReactNode } from 'react';
import { faultOf } from '../../engine/fault';
import { pictureWorker } from '../jobs/client';
import { tell } from '../state/messages';
import { usePage } from '../state/page';
import './open-cell.css';

/** Offers to open a cell of the solution that the picture worker keeps as `id`. */
export function OpenCell({ id, cell }: { id: number; cell: number }): ReactNode {
  const open = (): Promise<void> =>
    pictureWorker.run('pickedCell', { id, cell }).then(
      (spec) => usePage.setState(({ element }) => ({ place: 'element', element: { ...element, cell: spec } })),
      (error: unknown) => tell('picture', { tone: 'warning', text: faultOf(error).message }),
    );
  return (
    <button className="button open-cell" onClick={() => void open()}>
      Open cell {cell} in the Element view
    </button>
  );
}
