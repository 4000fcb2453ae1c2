import { dequal } from 'dequal/lite';
import type { ReactNode } from 'react';
import { chooseScenario } from '../scenario/choose';
import { redo, undo, useHistory } from '../state/history';
import { defaultPage, usePage } from '../state/page';
import { Icon } from '../ui/Icon';

const { scenario, view, plot, element } = defaultPage;

function reset(): void {
  usePage.setState({ view, plot, element });
  chooseScenario(scenario);
}

export function HistoryButtons(): ReactNode {
  const canUndo = useHistory(({ own, figure = own, undoDraft }) => figure.past.length > 0 || undoDraft !== undefined);
  const canRedo = useHistory(({ own, figure = own }) => figure.future.length > 0);
  const canReset = usePage(
    (page) => !dequal([page.scenario, page.view, page.plot, page.element], [scenario, view, plot, element]),
  );
  const button = (label: string, more: string, icon: string, isReady: boolean, run: () => void): ReactNode => (
    <button className="button quiet" aria-label={label} title={`${label} ${more}`} disabled={!isReady} onClick={run}>
      <Icon path={icon} />
      {label === 'Reset' && <span aria-hidden>{label}</span>}
    </button>
  );
  return (
    <div className="history" role="group" aria-label="History">
      {button('Undo', '(Ctrl+Z)', 'M7 4 3 8l4 4M3 8h9.5a4 4 0 0 1 0 8H9', canUndo, undo)}
      {button('Redo', '(Ctrl+Shift+Z)', 'm13 4 4 4-4 4m4-4H7.5a4 4 0 0 0 0 8H11', canRedo, redo)}
      {button('Reset', 'to the first example', 'M4 4v12M16 4.5v11L7.5 10z', canReset, reset)}
    </div>
  );
}
