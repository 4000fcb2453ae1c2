import { createStore, type StoreApi } from 'zustand';

export interface Pose {
  /** The turn about the vertical, in radians. At zero, x points to the right. */
  azimuth: number;
  elevation: number;
  zoom: number;
  /** Rightwards and downwards, in units of the domain's size. */
  pan: [number, number];
}

/** Pictures that are given the same camera move together. */
export type PictureCamera = StoreApi<Pose>;

export const homePose: Pose = { azimuth: 0.5, elevation: 0.52, zoom: 1, pan: [0, 0] };

export function createCamera(): PictureCamera {
  return createStore<Pose>(() => homePose);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function orbit(camera: PictureCamera, turn: number, tilt: number): void {
  camera.setState(({ azimuth, elevation }) => ({
    azimuth: azimuth + turn,
    elevation: clamp(elevation + tilt, -Math.PI / 2, Math.PI / 2),
  }));
}

export function pan(camera: PictureCamera, right: number, down: number): void {
  camera.setState(({ pan: [x, y] }) => ({ pan: [clamp(x + right, -1.5, 1.5), clamp(y + down, -1.5, 1.5)] }));
}

/** The point that stays put is given from the middle of the picture, in the units of `pan`. */
export function zoom(camera: PictureCamera, factor: number, [right, down]: [number, number] = [0, 0]): void {
  camera.setState((pose) => {
    const next = clamp(pose.zoom * factor, 0.5, 2000);
    const shift = pose.zoom / next - 1;
    return { zoom: next, pan: [pose.pan[0] + shift * right, pose.pan[1] + shift * down] };
  });
}
