import { create } from 'zustand';

type Theme = 'light' | 'dark';

const STORAGE_KEY = 'wg-playground.theme';

// Storage is denied in some frames and private windows; the theme then lasts for the visit.
function storedTheme(): Theme {
  try {
    return localStorage.getItem(STORAGE_KEY) === 'dark' ? 'dark' : 'light';
  } catch {
    return 'light';
  }
}

/** The theme belongs to the room, not to the link. */
export const useTheme = create<Theme>(storedTheme);
document.documentElement.dataset.theme = useTheme.getState();

export function toggleTheme(): void {
  const theme = useTheme.getState() === 'light' ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // See above.
  }
}
