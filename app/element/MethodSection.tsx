import type { ReactNode } from 'react';
import { methodNamed } from '../../engine/methods';
import type { Parameter } from '../../engine/methods/definition';
import { useFewControls } from '../classroom/mode';
import { MethodChooser } from '../playground/MethodChooser';
import { changePart } from '../state/page';
import { Section } from '../ui/Section';
import { Slider } from '../ui/Slider';
import { linearStops, logarithmicStops } from '../ui/stops';
import { dimensionOfCell, useAsked } from './store';

const SYMBOLS = { k: '\\cell{k}', l: '\\face{\\ell}', j: '\\weak{j}', rho: '\\rho', kappa: '\\kappa', power: 'p' };

/** The scenario's method, with the ranges and the automatic j of this cell, not those of the Playground's mesh. */
export function MethodSection({ chosenDegree }: { chosenDegree?: number }): ReactNode {
  const { cell, method } = useAsked();
  // The classroom's bar has the degrees.
  const hasFewControls = useFewControls();
  const slider = ({ name, title, kind, min, max, default: usual }: Parameter): ReactNode => {
    const value = method[name] ?? usual;
    const number = value === 'auto' ? (chosenDegree ?? min) : value;
    const change = (next: number | 'auto'): void => changePart('method', { [name]: next });
    const stops =
      kind === 'weight'
        ? [min, ...logarithmicStops(-3, 4)]
        : linearStops(min, max[dimensionOfCell(cell)], kind === 'degree' ? 1 : 0.25);
    return (
      <Slider key={name} title={title} symbol={SYMBOLS[name]} stops={stops} value={number} onChange={change}>
        {usual === 'auto' && (
          <button
            className="chip"
            aria-pressed={value === 'auto'}
            onClick={() => change(value === 'auto' ? number : 'auto')}
          >
            auto
          </button>
        )}
      </Slider>
    );
  };
  return (
    <Section title="Method" tools={<MethodChooser />}>
      {methodNamed(method.name)
        .parameters.filter(({ kind }) => !hasFewControls || kind !== 'degree')
        .map(slider)}
    </Section>
  );
}
