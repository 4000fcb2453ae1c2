// The two ways in for files. What reads them loads with the first.
import { faultOf } from '../../engine/fault';
import { tell } from '../state/messages';

function receive(list: FileList | null | undefined): void {
  const files = Array.from(list ?? []);
  if (files.length === 0) return;
  import('./open').then(
    ({ openFiles }) => openFiles(files),
    (error) => tell('file', { tone: 'fault', text: faultOf(error).message }),
  );
}

// With no `accept`: formats are told by content, and phones grey out the extensions that they do not know.
const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
picker.addEventListener('change', () => {
  receive(picker.files);
  picker.value = '';
});

export function pickFiles(): void {
  document.body.append(picker);
  picker.click();
}

/** From now on, files may be dropped anywhere on the page. */
export function acceptDrops(): void {
  let depth = 0;
  const listen = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', next: () => number): void =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      depth = next();
      document.body.classList.toggle('awaiting-drop', depth > 0);
      if (type === 'drop') receive(event.dataTransfer.files);
    });
  listen('dragenter', () => depth + 1);
  listen('dragover', () => depth);
  listen('dragleave', () => Math.max(0, depth - 1));
  listen('drop', () => 0);
}
