import { useMemo, useState, type ReactNode } from 'react';
import { variablesOf } from '../../engine/analysis/measures/variables';
import { equationOfProblem } from '../../engine/equations';
import { componentsOf } from '../../engine/equations/definition';
import type { Picture } from '../../engine/picture/picture';
import { colourMapNames, type ColourMapName, type ViewSpec } from '../../engine/picture/view';
import type { ProblemSpec } from '../../engine/spec';
import { formatCoordinate } from '../picture/numbers';
import { canHaveIsolines, typedRange } from '../picture/value-scale';
import { FormulaField } from '../scenario/FormulaField';
import { patched, setView, usePage } from '../state/page';
import { useResults } from '../state/results';
import { NoticeBox } from '../ui/NoticeBox';
import { Select } from '../ui/Select';
import './field-options.css';
import { RangeFields } from './RangeFields';

const colourTitles: Record<ColourMapName, string> = {
  viridis: 'Viridis',
  magma: 'Magma',
  cividis: 'Cividis',
  diverging: 'Blue to red',
  grey: 'Grey',
};
const colourOptions = [
  { value: 'automatic' as const, label: 'Automatic' },
  ...colourMapNames.map((value) => ({ value, label: colourTitles[value] })),
];
const isolineOptions = Object.entries({ 0: 'None', 5: 'Few', 10: 'Some', 20: 'Many' }).map(([value, label]) => ({
  value,
  label,
}));

function change(part: Partial<ViewSpec>): void {
  setView(patched(usePage.getState().view, part));
}

function changeFormula(formula: string | undefined): void {
  const { field } = usePage.getState().view;
  change({ formula, field: formula !== undefined ? 'formula' : field === 'formula' ? 'u0' : field });
}

interface DrawnFormulaProps {
  picture: Picture;
  problem: ProblemSpec;
  formula?: string;
  /** Whether the picture has been drawn for this formula. */
  isAnswered: boolean;
}

function DrawnFormula({ picture, problem, formula, isAnswered }: DrawnFormulaProps): ReactNode {
  const { dimension, frame, formulaFault, gapAt } = picture;
  const variables = useMemo(
    () => variablesOf(componentsOf(equationOfProblem(problem), dimension), dimension, false),
    [problem, dimension],
  );
  const gap = isAnswered && !formulaFault && gapAt?.map((x) => formatCoordinate(x, frame.size)).join(', ');
  return (
    <>
      <FormulaField
        title="Formula to draw"
        symbol="\textsf{Draw}"
        field="view.formula"
        value={formula}
        placeholder={`a formula, such as hypot(${variables[1]}, ${variables[2]})`}
        variables={variables}
        fault={isAnswered ? formulaFault : undefined}
        onChange={changeFormula}
      />
      {gap && (
        <NoticeBox
          notice={{
            field: 'view.formula',
            message: `The formula is not finite at (${gap}). Such places are left blank.`,
          }}
        />
      )}
    </>
  );
}

/** The formula to draw, the isolines, the colour map and the range: all of them, or only those that are in use. */
export default function FieldOptions({ offersAll }: { offersAll: boolean }): ReactNode {
  const view = usePage((page) => page.view);
  const shown = useResults((results) => results.shown);
  // A control that is put out of use stays for as long as it has the focus.
  const [focused, setFocused] = useState<string>();
  if (!shown) return null;
  const { picture, scenario, singular } = shown;
  const offer = (name: string, isInUse: unknown, control: ReactNode): ReactNode =>
    (offersAll || Boolean(isInUse) || focused === name) && (
      <div data-option={name} onFocus={() => setFocused(name)} onBlur={() => setFocused(undefined)}>
        {control}
      </div>
    );
  return (
    <div className="field-options">
      {canHaveIsolines(picture) &&
        offer(
          'isolines',
          view.isolines,
          <Select
            label="Isolines"
            options={isolineOptions}
            value={String(view.isolines ?? 0)}
            onChange={(count) => change({ isolines: Number(count) || undefined })}
          />,
        )}
      {offer(
        'colours',
        view.colours,
        <Select
          label="Colours"
          options={colourOptions}
          value={view.colours ?? 'automatic'}
          onChange={(name) => change({ colours: name === 'automatic' ? undefined : name })}
        />,
      )}
      {offer(
        'labels',
        view.unlabelled,
        <label className="picture-layer">
          <input
            type="checkbox"
            checked={!view.unlabelled}
            onChange={({ target }) => change({ unlabelled: !target.checked || undefined })}
          />
          Sides’ labels
        </label>,
      )}
      {picture.scale !== 'whole' && (offersAll || typedRange(picture, view)) && (
        <RangeFields key={picture.subject} picture={picture} view={view} onChange={(range) => change({ range })} />
      )}
      {!singular &&
        offer(
          'formula',
          view.field === 'formula',
          <DrawnFormula
            picture={picture}
            problem={scenario.problem}
            formula={view.formula}
            isAnswered={shown.view.formula === view.formula}
          />,
        )}
    </div>
  );
}
