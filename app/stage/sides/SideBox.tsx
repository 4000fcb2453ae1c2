import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { SidePart } from '../../../engine/picture/sides';
import type { ProblemSpec } from '../../../engine/spec';
import type { Projection } from '../../picture';
import { ConditionFields } from '../../scenario/ConditionFields';
import { CONDITIONS, isInsulated, type Condition } from '../../scenario/conditions';
import { Segmented } from '../../ui/Segmented';
import { Tex } from '../../ui/Tex';
import { nameOf } from './SideLabels';
import { closeSide, setCondition } from './state';

const KINDS = {
  value: { label: 'Value', title: 'Dirichlet', condition: { type: 'dirichlet' } },
  insulated: { label: 'Insulated', title: 'no flux', condition: { type: 'neumann', value: '0' } },
  flux: { label: 'Flux', title: 'Neumann', condition: { type: 'neumann' } },
  exchange: { label: 'Exchange', title: 'Robin', condition: { type: 'robin' } },
} satisfies Record<string, { label: string; title: string; condition: Condition }>;
type Kind = keyof typeof KINDS;

const HINTS: Partial<Record<Kind, string>> = {
  flux: 'A positive g flows in.',
  exchange: 'For surroundings at a temperature T, g is α times T.',
};
/** In pixels, between the box and its side. */
const GAP = 40;

function kindOf(problem: ProblemSpec, condition: Condition): Kind {
  if (condition.type !== 'neumann') return condition.type === 'robin' ? 'exchange' : 'value';
  return condition.value !== undefined && isInsulated(problem, condition) ? 'insulated' : 'flux';
}

interface Props {
  side: SidePart;
  condition: Condition;
  problem: ProblemSpec;
  projection: Projection;
}

/** Sets a side's condition, beside that side. */
export function SideBox({ side, condition, problem, projection }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { where } = side;
  const kind = kindOf(problem, condition);
  const name = nameOf(where) ?? 'this side';
  const entry = problem.boundary?.findLastIndex((other) => other.where === where) ?? -1;

  useLayoutEffect(() => {
    const { offsetWidth, offsetHeight, style } = box.current!;
    const [x, y] = projection.toPixel(side.at);
    const within = (start: number, room: number): string => `${Math.max(4, Math.min(start, room - 4))}px`;
    style.setProperty('--left', within(x - offsetWidth / 2, projection.width - offsetWidth));
    const top = y + GAP + offsetHeight < projection.height ? y + GAP : y - GAP - offsetHeight;
    style.setProperty('--top', within(top, projection.height - offsetHeight));
  });
  // On a phone the keyboard would cover the choice of type.
  useEffect(() => {
    const field = matchMedia('(pointer: coarse)').matches ? null : box.current!.querySelector('input');
    (field ?? box.current!).focus({ preventScroll: true });
    field?.select();
  }, [where, kind]);

  return (
    <div
      ref={box}
      className="stack side-box"
      role="dialog"
      aria-label={`Condition on ${name}`}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && closeSide()}
    >
      <div className="field-heading">
        <strong>{name}</strong>
        <Tex>{kind === 'insulated' ? CONDITIONS.neumann.tex.replace(/g$/, '0') : CONDITIONS[condition.type].tex}</Tex>
        <button className="button" onClick={closeSide}>
          Done
        </button>
      </div>
      <Segmented
        label="Type of condition"
        options={Object.entries(KINDS).map(([value, { label, title }]) => ({ value: value as Kind, label, title }))}
        value={kind}
        onChange={(next) => next !== kind && setCondition(where, KINDS[next].condition)}
      />
      {kind !== 'insulated' && (
        <ConditionFields
          key={where}
          name={`the condition on ${name}`}
          field={`problem.boundary.${entry < 0 ? 'new' : entry}`}
          condition={condition}
          onChange={(change) => setCondition(where, { ...condition, ...change })}
        />
      )}
      {HINTS[kind] && <p className="hint">{HINTS[kind]}</p>}
    </div>
  );
}
