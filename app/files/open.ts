import { faultOf } from '../../engine/fault';
import { dimensionOf } from '../../engine/scenario/parse';
import type { Opened } from '../../workers/files';
import { WorkerClient } from '../jobs/client';
import { tell, useMessages, type Message } from '../state/messages';
import { changeExplore, showFlat, usePage } from '../state/page';
import { counted } from '../ui/format';
import { pointSetsOf, withMesh } from './carry-over';
import { pickFiles } from './receive';

/** Of its own, since a large file is read in one long step. */
const fileWorker = new WorkerClient('files');
/** Files that wait for their other half, for as long as the request for it is on show. */
const heldFor = new WeakMap<Message, File[]>();
let reading: AbortController | undefined;

function accept(opened: Opened): void {
  if (opened.kind === 'incomplete') {
    const request: Message = { tone: 'note', text: opened.request, actions: [{ label: 'Choose…', run: pickFiles }] };
    heldFor.set(request, opened.held);
    return tell('file', request);
  }
  const { scenario: before, place, view, explore } = usePage.getState();
  const { scenario, changes } = opened.kind === 'mesh' ? withMesh(before, opened.mesh) : { ...opened, changes: [] };
  const cells = 'cells' in scenario.mesh ? scenario.mesh.cells.length : 0;
  usePage.setState({ scenario, place: 'playground' });
  if (opened.kind === 'mesh') {
    // Only these two tools label the sides.
    if (explore.tool !== 'measure') changeExplore({ tool: 'solution' });
    if (dimensionOf(scenario) === 2) showFlat();
  }
  const undo = (): void => {
    usePage.setState({ scenario: before, place, view, explore });
    tell('file');
  };
  tell('file', {
    tone: 'note',
    text: `Opened ${opened.title}${cells > 0 ? `: ${counted(cells, 'cell')}` : ''}.`,
    details: [...opened.notes, ...changes],
    actions: [{ label: 'Undo', run: undo }],
  });
}

/** A mesh or a scenario. The page changes only once all is read and found sound. */
export async function openFiles(files: File[]): Promise<void> {
  const last = useMessages.getState().file;
  const held = (last && heldFor.get(last)) ?? [];
  reading?.abort();
  const own = new AbortController();
  reading = own;
  const cancel = (): void => {
    own.abort();
    tell('file');
  };
  tell('file', { tone: 'note', text: `Reading ${files[0].name}…`, actions: [{ label: 'Cancel', run: cancel }] });
  try {
    const pointSets = pointSetsOf(usePage.getState().scenario);
    accept(await fileWorker.run('openFiles', { files, held, pointSets }, { signal: own.signal }));
  } catch (error) {
    if (own.signal.aborted) return;
    tell('file', { tone: 'fault', text: faultOf(error).message, details: ['Your work is unchanged.'] });
  }
}
