import { create } from 'zustand';

/** News that concerns the whole page, shown under the top bar. All of it is plain text. */
export interface Message {
  tone: 'note' | 'warning' | 'fault';
  text: string;
  details?: string[];
  actions?: { label: string; run: () => void }[];
}

type Topic = 'link' | 'address' | 'file' | 'picture' | 'storage' | 'update' | 'lesson';

/** One message a topic. */
export const useMessages = create<Partial<Record<Topic, Message>>>(() => ({}));

/** With no message, takes back the last one on the topic. */
export function tell(topic: Topic, message?: Message): void {
  if (message !== useMessages.getState()[topic]) useMessages.setState({ [topic]: message });
}
