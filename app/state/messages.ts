import { create } from 'zustand';
import { usePage } from './page';

/** News that concerns the whole page, shown under the top bar. All of it is plain text. */
export interface Message {
  tone: 'note' | 'warning' | 'fault';
  text: string;
  details?: string[];
  actions?: { label: string; run: () => void }[];
}

type Topic = 'link' | 'address' | 'file' | 'picture' | 'storage' | 'update' | 'lesson' | 'scenario' | 'clip';

/** One message a topic. */
export const useMessages = create<Partial<Record<Topic, Message>>>(() => ({}));

/** With no message, takes back the last one on the topic. */
export function tell(topic: Topic, message?: Message): void {
  if (message !== useMessages.getState()[topic]) useMessages.setState({ [topic]: message });
}

/** A note on the mesh and the problem on show, which goes when they do. */
export function tellOfScenario(note: Omit<Message, 'tone'>): void {
  const { place, scenario: told } = usePage.getState();
  tell('scenario', { ...note, tone: 'note' });
  const stop = usePage.subscribe(({ place: now, scenario: { mesh, problem } }) => {
    if (now === place && mesh === told.mesh && problem === told.problem) return;
    stop();
    tell('scenario');
  });
}
