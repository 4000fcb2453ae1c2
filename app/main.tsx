import './fonts.css';
import './theme.css';
import './ui/ui.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { startSolving } from './state/solver';

startSolving();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
