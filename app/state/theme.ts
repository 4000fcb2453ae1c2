import { create } from 'zustand';
import { tell } from './messages';

type Theme = 'light' | 'dark';

const STORAGE_KEY = 'wg-playground.theme';

/** Null where there is none, or where storage is denied, as in some frames and private windows. */
function stored(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    return null;
  }
}

function store(): void {
  try {
    localStorage.setItem(STORAGE_KEY, useTheme.getState());
    tell('storage');
  } catch {
    tell('storage', { tone: 'note', text: 'This browser denies the page storage, so the theme lasts for this visit.' });
  }
}

/** Reports a stored value that is no theme of ours: a later release may have written it. */
function checkStorage(): boolean {
  if ([null, 'light', 'dark'].includes(stored())) return true;
  tell('storage', {
    tone: 'warning',
    text: 'The theme stored in this browser cannot be read. It is left in place, and your choice lasts for this visit.',
    actions: [{ label: 'Replace it', run: store }],
  });
  return false;
}

/** The theme belongs to the room, not to the link. */
export const useTheme = create<Theme>(() => (checkStorage() && stored() === 'dark' ? 'dark' : 'light'));
document.documentElement.dataset.theme = useTheme.getState();

export function toggleTheme(): void {
  const theme = useTheme.getState() === 'light' ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
  if (checkStorage()) store();
}
