import { Fragment, type ReactNode } from 'react';
import { schemeOf } from '../../engine/methods';
import { changePart, useDimension, usePage } from '../state/page';
import { useChosenDegrees } from '../state/results';
import { Section } from '../ui/Section';
import { MethodChooser } from './MethodChooser';
import { Notices } from './Notices';
import { controlsOf } from './parameters';
import { ParameterSlider } from './ParameterSlider';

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
  const method = usePage((page) => page.scenario.method);
  const controls = controlsOf(method, useDimension(), useChosenDegrees());
  return (
    <Section title="Method" tools={<MethodChooser />}>
      {controls.map((control) => (
        <Fragment key={control.name}>
          <ParameterSlider control={control} />
          <Notices field={`method.${control.name}`} />
        </Fragment>
      ))}
      <Upwind />
      <Notices field="method" />
    </Section>
  );
}
