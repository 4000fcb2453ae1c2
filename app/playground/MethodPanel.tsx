import type { ReactNode } from 'react';
import type { Dimension } from '../../engine/mesh/mesh';
import { methodNamed, schemeOf } from '../../engine/methods';
import type { Parameter, ParameterName } from '../../engine/methods/definition';
import { changePart, useDimension, usePage } from '../state/page';
import { useChosenDegrees } from '../state/results';
import { Section } from '../ui/Section';
import { Slider } from '../ui/Slider';
import { linearStops, logarithmicStops, type Stops } from '../ui/stops';
import { MethodChooser } from './MethodChooser';
import { Notices } from './Notices';

const SYMBOLS: Record<ParameterName, string> = {
  k: '\\cell{k}',
  l: '\\face{\\ell}',
  j: '\\weak{j}',
  rho: '\\rho',
  kappa: '\\kappa',
  power: 'p',
};

function stopsOf({ kind, min, max }: Parameter, dimension: Dimension): Stops {
  if (kind === 'weight') return [min, ...logarithmicStops(-3, 4)];
  return linearStops(min, max[dimension], kind === 'degree' ? 1 : 0.25);
}

function ParameterSlider({ parameter }: { parameter: Parameter }): ReactNode {
  const { name, title } = parameter;
  const dimension = useDimension();
  const value = usePage((page) => page.scenario.method[name]) ?? parameter.default;
  const chosen = useChosenDegrees();
  const isAuto = value === 'auto';
  const number = isAuto ? (chosen?.[1] ?? parameter.min) : value;
  const change = (next: number | 'auto'): void => changePart('method', { [name]: next });
  return (
    <>
      <Slider
        title={title}
        symbol={SYMBOLS[name]}
        stops={stopsOf(parameter, dimension)}
        value={number}
        text={isAuto ? [...new Set(chosen)].join('–') : undefined}
        onChange={change}
      >
        {parameter.default === 'auto' && (
          <button
            className="chip"
            title={`Give each cell the least ${name} that is safely stable on it`}
            aria-pressed={isAuto}
            onClick={() => change(isAuto ? number : 'auto')}
          >
            auto
          </button>
        )}
      </Slider>
      <Notices field={`method.${name}`} />
    </>
  );
}

function Upwind(): ReactNode {
  const upwind = usePage((page) => page.scenario.method.upwind ?? false);
  const applies = usePage(({ scenario: { method, problem } }) => {
    const convects = [problem, ...(problem.regions ?? [])].some((part) => part.convection);
    return convects && schemeOf(method).unknowns !== 'nodes';
  });
  if (!applies && !upwind) return null;
  return (
    <>
      <label className="row">
        <input
          type="checkbox"
          checked={upwind}
          onChange={() => changePart('method', { upwind: !upwind || undefined })}
        />
        Upwind the convection
      </label>
      <Notices field="method.upwind" />
    </>
  );
}

export function MethodPanel(): ReactNode {
  const name = usePage((page) => page.scenario.method.name);
  const { parameters } = methodNamed(name);
  return (
    <Section title="Method" tools={<MethodChooser />}>
      {parameters.map((parameter) => (
        <ParameterSlider key={parameter.name} parameter={parameter} />
      ))}
      <Upwind />
      <Notices field="method" />
    </Section>
  );
}
