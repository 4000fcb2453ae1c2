import type { ReactNode } from 'react';
import { symbolOf } from '../export/titles';
import type { ExploreOptions } from '../state/explore';
import { patched, usePage } from '../state/page';
import { NumberInput } from '../ui/NumberInput';
import { Segmented } from '../ui/Segmented';
import { rangeAbout, type Swept } from './sweep-points';

type Range = ExploreOptions['sweptInProblem'];

function change(choice: Partial<ExploreOptions>): void {
  usePage.setState(({ explore }) => ({ explore: patched(explore, choice) }));
}

interface Props {
  /** The names of the method's parameters that can be swept. */
  offered: string[];
  swept: Swept;
  range: Range;
}

export function SweepChooser({ offered, swept, range }: Props): ReactNode {
  const parameters = usePage((page) => page.scenario.problem.parameters) ?? {};
  const choices = [
    ...offered.map((name) => ({ part: 'method', name })),
    ...Object.keys(parameters).map((name) => ({ part: 'problem', name })),
  ];
  const chosen = choices.findIndex(({ part, name }) => part === swept.part && name === swept.name);
  const choose = (index: number): void => {
    const { part, name } = choices[index];
    if (part === 'method') change({ swept: name, sweptInProblem: undefined });
    else if (index !== chosen) change({ sweptInProblem: { name, ...rangeAbout(parameters[name]) } });
  };
  return (
    <>
      <span>Sweep over</span>
      <Segmented
        label="Sweep over"
        options={choices.map(({ part, name }, value) => ({
          value,
          label: (
            <>
              <i>{symbolOf(name)}</i>
              {part === 'problem' && offered.includes(name) && '\u00a0of the problem'}
            </>
          ),
        }))}
        value={chosen}
        onChange={choose}
      />
      {range &&
        (['from', 'to'] as const).map((end) => (
          <label key={end} className="row">
            {end}
            <NumberInput
              label={`Sweep ${end}`}
              value={range[end]}
              onChange={(value) => change({ sweptInProblem: { ...range, [end]: value } })}
            />
          </label>
        ))}
    </>
  );
}
