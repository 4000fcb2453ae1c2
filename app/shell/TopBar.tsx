import type { ReactNode } from 'react';
import { usePage } from '../state/page';
import { toggleTheme, useTheme } from '../state/theme';
import { places } from './places';

export function TopBar(): ReactNode {
  const current = usePage((page) => page.place);
  const theme = useTheme();
  return (
    <header className="top-bar">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
        <span>Weak Galerkin</span>
      </h1>
      <nav aria-label="Places">
        {places.map(({ id, title }) => (
          <button key={id} aria-current={id === current && 'page'} onClick={() => usePage.setState({ place: id })}>
            {title}
          </button>
        ))}
      </nav>
      <div className="top-bar-tools">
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
