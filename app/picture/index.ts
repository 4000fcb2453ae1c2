export { createCamera, type PictureCamera } from './camera';
export { PictureControls } from './PictureControls';
export { PictureView, type PictureHandle } from './PictureView';
export type { FlatMap } from './stage';
