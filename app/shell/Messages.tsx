import type { ReactNode } from 'react';
import { useMessages } from '../state/messages';

export function Messages(): ReactNode {
  const messages = useMessages();
  return (
    <aside className="messages" aria-label="Messages" aria-live="polite">
      {Object.entries(messages).map(
        ([topic, message]) =>
          message && (
            <div
              key={topic}
              data-topic={topic}
              className={`notice ${message.tone}`}
              role={message.tone === 'fault' ? 'alert' : undefined}
            >
              <p>
                {message.text}
                {message.details?.map((detail, i) => (
                  <span key={i} className="detail">
                    {' '}
                    {detail}
                  </span>
                ))}
              </p>
              <div className="row">
                {message.actions?.map(({ label, run }) => (
                  <button key={label} className="button" onClick={run}>
                    {label}
                  </button>
                ))}
                <button className="button quiet" onClick={() => useMessages.setState({ [topic]: undefined })}>
                  Dismiss
                </button>
              </div>
            </div>
          ),
      )}
    </aside>
  );
}
