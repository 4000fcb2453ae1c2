// Not by @import, which would take it past the build's choice of font formats.
import 'katex/dist/katex.min.css';
import '../ui/fonts.css';
import '../ui/theme.css';
import '../ui/ui.css';
import { createRoot } from 'react-dom/client';
import { acceptDrops } from '../files/receive';
import { keepOwnScenario } from '../lessons/visit';
import { followAddress } from '../links/address';
import { prepareForOffline } from '../offline/register';
import { App } from './App';
import { keepHistory } from '../state/history';
import { useResults } from '../state/results';
import { startSolving } from '../state/solver';
import { loadTypesetter } from '../ui/Tex';

function start(root: HTMLElement): void {
  followAddress();
  keepOwnScenario();
  keepHistory();
  startSolving();
  acceptDrops();
  // On the worker's first word, be it a picture, a fault or progress.
  const unsubscribe = useResults.subscribe(({ shown, fault, progress, status }) => {
    if (!shown && !fault && !progress && status === 'solving') return;
    unsubscribe();
    loadTypesetter();
    prepareForOffline();
  });
  createRoot(root).render(<App />);
  document.getElementById('startup-messages')?.remove();
}

// In a browser that is too old, startup-check.js has taken it away.
const root = document.getElementById('root');
if (root) start(root);
