export { createCamera } from './camera';
export { PictureControls } from './PictureControls';
export { PictureView, type PictureHandle } from './PictureView';
export type { FlatMap } from './layout';
export type { Projection } from './projection';
