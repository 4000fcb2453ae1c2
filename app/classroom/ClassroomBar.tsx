import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { addressWith } from '../links/address';
import { useLink } from '../links/use-link';
import { MethodChooser } from '../playground/MethodChooser';
import { places } from '../shell/places';
import { openSheet } from '../shell/sheets';
import { usePage } from '../state/page';
import { useChosenDegrees } from '../state/results';
import { Tex } from '../ui/Tex';
import './classroom.css';
import { nextStop, scenarioDials, turn, type Dial } from './dials';
import { isEmbedded, setPresenting } from './mode';

const SYMBOLS: Record<string, string> = { k: '\\cell{k}', l: '\\face{\\ell}', j: '\\weak{j}', n: 'n' };

function Stepper({ dial }: { dial: Dial }): ReactNode {
  const button = (direction: 1 | -1): ReactNode => {
    const letter = dial.key.toUpperCase();
    return (
      <button
        className="button"
        aria-label={`${direction > 0 ? 'Raise' : 'Lower'} ${dial.key}`}
        aria-keyshortcuts={direction > 0 ? letter : `Shift+${letter}`}
        aria-disabled={nextStop(dial, direction) === undefined}
        onClick={() => turn(dial, direction)}
      >
        {direction > 0 ? '+' : '−'}
      </button>
    );
  };
  return (
    <div className="stepper" role="group" aria-label={dial.key}>
      <span>
        <Tex>{`${SYMBOLS[dial.key]} = {}`}</Tex>
        <output>{dial.text ?? dial.value}</output>
      </span>
      <span className="segmented">
        {button(-1)}
        {button(1)}
      </span>
    </div>
  );
}

/** A presenter's keys, by `KeyboardEvent.key` in lower case. Each is told whether Shift is down. */
function useKeys(actions: Record<string, (shifted: boolean) => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = actions[event.key.toLowerCase()];
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const keepsKey = /^(Arrow|Page)/.test(event.key) ? 'input, select' : 'input:is([type=text], [type=number])';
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

function FullPageLink(): ReactNode {
  const link = useLink(usePage());
  return (
    <a className="classroom-end" href={link && addressWith(link.hash)} target="_blank" rel="noopener">
      Open the full page
    </a>
  );
}

function KeyHelp({ dials, hasSteps }: { dials: Dial[]; hasSteps: boolean }): ReactNode {
  return (
    <p className="classroom-end key-help">
      {dials.length > 0 && (
        <span>
          {dials.map(({ key }) => (
            <kbd key={key}>{key}</kbd>
          ))}{' '}
          up, with <kbd>Shift</kbd> down
        </span>
      )}
      {hasSteps && (
        <span>
          <kbd>←</kbd>
          <kbd>→</kbd> step
        </span>
      )}
      <span>
        <kbd>q</kbd> QR code
      </span>
      <span>
        <kbd>Esc</kbd> leave
      </span>
    </p>
  );
}

/** The few controls of a presentation or an embedded page. */
export default function ClassroomBar(): ReactNode {
  const place = usePage((page) => page.place);
  const scenario = usePage((page) => page.scenario);
  const chosen = useChosenDegrees();
  const { step } = places.find(({ id }) => id === place) ?? {};
  // Steps set the same scenario as the Playground does.
  const dials = place === 'playground' || step ? scenarioDials(scenario, chosen) : [];
  useKeys({
    ...Object.fromEntries(dials.map((dial) => [dial.key, (shifted: boolean) => turn(dial, shifted ? -1 : 1)])),
    // A remote control sends the page keys.
    ...(step && {
      arrowright: () => step(1),
      pagedown: () => step(1),
      arrowleft: () => step(-1),
      pageup: () => step(-1),
    }),
    ...(!isEmbedded && { q: () => openSheet('share'), escape: () => setPresenting(false) }),
  });
  return (
    <section className="classroom-bar" aria-label="Main controls">
      {place === 'playground' && <MethodChooser />}
      {dials.map((dial) => (
        <Stepper key={dial.key} dial={dial} />
      ))}
      {isEmbedded ? <FullPageLink /> : <KeyHelp dials={dials} hasSteps={Boolean(step)} />}
    </section>
  );
}
