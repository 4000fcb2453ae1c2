import type { ReactNode } from 'react';
import { openDialog } from '../state/dialog';
import { usePage } from '../state/page';
import { placeIds } from '../state/places';
import { setPresenting } from '../state/presentation';
import { toggleTheme, useTheme } from '../state/theme';
import { Icon } from '../ui/Icon';
import { HistoryButtons } from './HistoryButtons';
import { places } from './places';

interface ToolProps {
  label: string;
  icon: string;
  /** For a switch. Any other tool opens a dialog. */
  pressed?: boolean;
  onClick: () => void;
}

function Tool({ label, icon, pressed, onClick }: ToolProps): ReactNode {
  return (
    <button
      className="button quiet"
      title={label}
      aria-pressed={pressed}
      aria-haspopup={pressed === undefined ? 'dialog' : undefined}
      onClick={onClick}
    >
      <Icon path={icon} />
      <span>{label}</span>
    </button>
  );
}

export function TopBar(): ReactNode {
  const current = usePage((page) => page.place);
  const presenting = usePage((page) => page.presenting);
  const theme = useTheme();
  return (
    <header className="top-bar">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
        <span>Weak Galerkin</span>
      </h1>
      <nav aria-label="Places">
        {placeIds.map((id) => (
          <button key={id} aria-current={id === current && 'page'} onClick={() => usePage.setState({ place: id })}>
            {places[id].title}
          </button>
        ))}
      </nav>
      <div className="top-bar-tools">
        {(current === 'playground' || current === 'element') && !presenting && <HistoryButtons />}
        <Tool label="Files" icon="M2.5 4.5h5l1.8 2h8.2v9.5h-15z" onClick={() => openDialog('files')} />
        <Tool
          label="Share"
          icon="M10 12.5v-10m-3 3 3-3 3 3M6.5 8.5H4v9h12v-9h-2.5"
          onClick={() => openDialog('share')}
        />
        <Tool
          label="Present"
          icon="M1.5 3.5h17M3 3.5V13h14V3.5M10 13v2m-3 2.5 3-2.5 3 2.5"
          pressed={presenting}
          onClick={() => setPresenting(!presenting)}
        />
        <button
          className="button quiet"
          aria-label="Dark theme"
          title="Dark theme"
          aria-pressed={theme === 'dark'}
          onClick={toggleTheme}
        >
          <svg className="icon" viewBox="0 0 20 20" aria-hidden>
            <circle cx="10" cy="10" r="7.5" />
            <path d="M10 2.5a7.5 7.5 0 0 1 0 15z" fill="currentColor" />
          </svg>
        </button>
      </div>
    </header>
  );
}
