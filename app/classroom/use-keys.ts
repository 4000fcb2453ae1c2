import { useEffect, useEffectEvent } from 'react';

/** A presenter's keys, by `KeyboardEvent.key` in lower case. Each is told whether Shift is down. */
export function useKeys(actions: Record<string, (shifted: boolean) => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = actions[event.key.toLowerCase()];
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    // A clicker's keys must not change the method because its list was used last. A list has ↑ and ↓.
    const keepsKey = event.key.startsWith('Arrow') ? 'input' : 'input:is([type=text], [type=number])';
    if (event.target instanceof Element && event.target.closest(`${keepsKey}, textarea, dialog`)) return;
    event.preventDefault();
    action(event.shiftKey);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
