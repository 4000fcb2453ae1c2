// What the panels on show offer to the File menu.
import { createRef, useEffect } from 'react';
import { create } from 'zustand';
import type { Table } from '../../engine/formats/write/table';
import type { PictureHandle } from '../picture';

export const stagePicture = createRef<PictureHandle>();

/** `printed` is for LaTeX, where that is laid out otherwise than CSV. */
export type SavedTable = Table & { printed?: Table };

export const useTables = create<Record<string, SavedTable | undefined>>(() => ({}));

/**
 * Lets the user save a table as CSV or LaTeX while the calling component is mounted. Memoize the table. One with no
 * caption gets its title and the settings of the picture.
 */
export function useRegisterTable(title: string, table: SavedTable | undefined): void {
  useEffect(() => {
    useTables.setState({ [title]: table });
    return () => useTables.setState({ [title]: undefined });
  }, [title, table]);
}

/** A picture or plot that is neither the stage's nor drawn by `Plot`. */
export interface SavedImage {
  format: 'PNG' | 'SVG';
  make: () => Promise<Blob | string>;
}

export const useImages = create<Record<string, SavedImage | undefined>>(() => ({}));

/** Lets the user save an image while the calling component is mounted. Memoize the image. */
export function useRegisterImage(title: string, image: SavedImage | undefined): void {
  useEffect(() => {
    useImages.setState({ [title]: image });
    return () => useImages.setState({ [title]: undefined });
  }, [title, image]);
}
