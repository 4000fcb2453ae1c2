import './fonts.css';
import './theme.css';
import './ui/ui.css';
import { createRoot } from 'react-dom/client';
import { acceptDrops } from './files/receive';
import { keepOwnScenario } from './lessons/visit';
import { followAddress } from './links/address';
import { prepareForOffline } from './offline/register';
import { App } from './shell/App';
import { useResults } from './state/results';
import { startSolving } from './state/solver';
import { loadTypesetter } from './ui/Tex';

followAddress();
keepOwnScenario();
startSolving();
acceptDrops();
// On the worker's first word, be it a picture, a fault or progress.
const unsubscribe = useResults.subscribe(({ shown, fault, progress, status }) => {
  if (!shown && !fault && !progress && status === 'solving') return;
  unsubscribe();
  loadTypesetter();
  prepareForOffline();
});
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
