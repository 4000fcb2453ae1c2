import { useEffect, useEffectEvent, useId, useMemo, useState, type ReactNode } from 'react';
import { faultOf, type Fault } from '../../engine/fault';
import { parseFormula, toTeX, unknownNames, type FormulaContext } from '../../engine/formula';
import { parametersAt } from '../../engine/problem/time';
import { changePart, useDimension, usePage } from '../state/page';
import { Tex } from '../ui/Tex';
import './fields.css';
import { Notices, useNotices } from './Notices';

/** TeX longer than this may overflow its box, which the keyboard must then be able to scroll. */
const SCROLLING_TEX = 100;

/** A formula is solved once the typing pauses, so that its unfinished forms raise no alarm. */
const PAUSE_MS = 450;
const EXCERPT = 12;

function read(text: string, context: FormulaContext): { tex?: string; fault?: Fault } {
  try {
    return text.trim() === '' ? {} : { tex: toTeX(parseFormula(text, context)) };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

function MarkedPlace({ text, position }: { text: string; position: number }): ReactNode {
  const from = Math.max(0, position - EXCERPT);
  const to = position + 1 + EXCERPT;
  return (
    <code className="marked-place" aria-hidden>
      {from > 0 && '…'}
      {text.slice(from, position)}
      <mark>{text[position] ?? ' '}</mark>
      {text.slice(position + 1, to)}
      {to < text.length && '…'}
    </code>
  );
}

interface Props {
  /** In words, for those who do not see the symbol. */
  title: string;
  symbol: string;
  field: string;
  value: string | undefined;
  /** What an empty field means. */
  placeholder: string;
  /** The TeX of what is used while the field is empty. */
  implied?: string;
  /** Names that may stand in place of a formula, as a boundary's does. */
  names?: string[];
  /** Names beside the coordinates, as a formula of the solution has. */
  variables?: string[];
  /** A fault that was found outside the solve. */
  fault?: Fault;
  /** Gets undefined for an empty field. */
  onChange: (value: string | undefined) => void;
}

/** A formula as typed, and under it as understood. */
export function FormulaField({
  title,
  symbol,
  field,
  value = '',
  placeholder,
  implied,
  names,
  variables,
  fault: given,
  onChange,
}: Props): ReactNode {
  const id = useId();
  const dimension = useDimension();
  const parameters = usePage((page) => page.scenario.problem.parameters);
  const kind = usePage((page) => page.scenario.study?.kind);
  const known = useMemo(() => parametersAt({ parameters }, kind && { kind }, 1), [parameters, kind]);
  const [draft, setDraft] = useState<string | null>(null);
  const text = draft ?? value;
  const isName = names?.includes(text.trim());
  const { tex, fault } = useMemo(
    () => (isName ? {} : read(text, { field, dimension, parameters: known, variables })),
    [isName, text, field, dimension, known, variables],
  );
  const reported = useNotices(field).fault ?? given;
  // Only the worker knows all of a mesh's names, so it has the last word on a field that may hold one.
  const shownFault = draft !== null ? undefined : names ? reported : (fault ?? reported);

  const commit = (): void => {
    if (draft !== null && draft !== value) onChange(draft.trim() === '' ? undefined : draft);
    setDraft(null);
  };
  const commitLater = useEffectEvent(commit);
  useEffect(() => {
    if (draft === null) return;
    const timer = setTimeout(() => commitLater(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);

  const isPlainNumber = /^\s*-?[\d.]+\s*$/.test(text);
  const understood = text.trim() === '' ? implied : isPlainNumber ? undefined : tex;
  return (
    <div className="formula">
      <label htmlFor={id} title={title}>
        <Tex>{symbol}</Tex>
      </label>
      <input
        id={id}
        type="text"
        aria-label={title}
        aria-invalid={Boolean(shownFault)}
        list={names && `${id}-names`}
        value={text}
        placeholder={placeholder}
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        autoCorrect="off"
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
      />
      {names && (
        <datalist id={`${id}-names`}>
          {names.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      )}
      {(understood || (fault && draft !== null)) && (
        <div className="understood" tabIndex={understood && understood.length > SCROLLING_TEX ? 0 : undefined}>
          {understood ? <Tex>{understood}</Tex> : '…'}
        </div>
      )}
      {shownFault?.position !== undefined && <MarkedPlace text={text} position={shownFault.position} />}
      <Notices field={field} own={shownFault}>
        {!names &&
          unknownNames(value, { ...Object.fromEntries((variables ?? []).map((name) => [name, 1])), ...known })
            .slice(0, 3)
            .map((name) => (
              <button
                key={name}
                className="button"
                onClick={() => changePart('problem', { parameters: { ...parameters, [name]: 1 } })}
              >
                Make “{name}” a parameter
              </button>
            ))}
      </Notices>
    </div>
  );
}
