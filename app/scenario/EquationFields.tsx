// The problem's controls, which follow from its equation's definition.
import { Fragment, type ReactNode } from 'react';
import { equationOfProblem } from '../../engine/equations';
import {
  componentsOf,
  isScalar,
  textOf,
  type DatumDefinition,
  type DatumText,
  type Equation,
} from '../../engine/equations/definition';
import { CAPACITY, timeOrderOf } from '../../engine/problem/time';
import type { Dimension } from '../../engine/mesh/mesh';
import type { EquationSpec, StudySpec } from '../../engine/spec';
import { Notices } from './Notices';
import { usePage } from '../state/page';
import { Segmented } from '../ui/Segmented';
import { FormulaField } from './FormulaField';

interface Props {
  /** The field that holds these formulas: the problem, or one of its regions. */
  field: string;
  spec: EquationSpec;
  dimension: Dimension;
  /** Set for a region, whose empty fields take the problem's formulas. */
  region?: string;
  onChange: (change: EquationSpec) => void;
}

const axes = (dimension: Dimension): number[] => [0, 1, 2].slice(0, dimension);
const titled = (title: string, region?: string): string => (region ? `${title} in ${region}` : title);
const INHERITED = 'as elsewhere';

export function useEquation(): Equation {
  return usePage((page) => equationOfProblem(page.scenario.problem));
}

function useStudyKind(): StudySpec['kind'] | undefined {
  return usePage((page) => page.scenario.study?.kind);
}

interface ListProps {
  field: string;
  entries: { title: string; symbol: string; implied?: string }[];
  value: string[] | undefined;
  /** What an empty entry means while all are empty, and once another is given. */
  placeholder: string;
  filler: string;
  onChange: (value: string[] | undefined) => void;
}

/** Formulas that are given together or not at all. */
function FormulaList({ field, entries, value, placeholder, filler, onChange }: ListProps): ReactNode {
  const change = (changed: number, text: string = ''): void => {
    const typed = entries.map((_, i) => (i === changed ? text : (value?.[i] ?? '')));
    onChange(typed.some(Boolean) ? typed.map((entry) => entry || filler) : undefined);
  };
  return (
    <>
      {entries.map((entry, i) => (
        <FormulaField
          key={i}
          {...entry}
          field={`${field}.${i}`}
          value={value?.[i]}
          placeholder={value ? filler : placeholder}
          onChange={(text) => change(i, text)}
        />
      ))}
      <Notices field={field} />
    </>
  );
}

interface UnknownProps {
  title: string;
  /** From a component's name, if there are several. */
  symbol: (name?: string) => string;
  field: string;
  value: DatumText | undefined;
  dimension: Dimension;
  placeholder: string;
  /** For each component, the TeX of what is used while the field is empty. */
  implied?: string[];
  /** The public types know only single formulas here. */
  onChange: (value: string | undefined) => void;
}

/** A formula for each component of the unknown. */
export function ComponentFields({
  title,
  symbol,
  value,
  dimension,
  implied,
  onChange,
  ...shared
}: UnknownProps): ReactNode {
  const equation = useEquation();
  if (isScalar(equation)) {
    return (
      <FormulaField
        {...shared}
        title={title}
        symbol={symbol()}
        value={value as string}
        implied={implied?.[0]}
        onChange={onChange}
      />
    );
  }
  const entries = componentsOf(equation, dimension).map(({ name }, i) => ({
    title: `${title} of ${name}`,
    symbol: symbol(name),
    implied: implied?.[i],
  }));
  return (
    <FormulaList
      {...shared}
      entries={entries}
      value={value as string[]}
      filler="0"
      onChange={(list) => onChange(list as never)}
    />
  );
}

export function ExactField({ field, spec, dimension, region, onChange }: Props): ReactNode {
  const [letter] = Object.keys(useEquation().fields);
  if (useStudyKind() === 'modes') return null;
  return (
    <ComponentFields
      title={titled('Exact solution', region)}
      symbol={(name = letter) => `\\exact{${name}}`}
      field={`${field}.exact`}
      value={spec.exact}
      dimension={dimension}
      placeholder={region ? INHERITED : 'exact solution, if known'}
      onChange={(exact) => onChange({ exact })}
    />
  );
}

export function SourceField({
  field,
  spec,
  dimension,
  region,
  derived,
  onChange,
}: Props & { derived?: string[] }): ReactNode {
  const letters = Object.keys(useEquation().fields).join(', ');
  if (useStudyKind() === 'modes') return null;
  return (
    <ComponentFields
      title={titled('Source', region)}
      symbol={(name) => (name ? `f_{${name}}` : 'f')}
      field={`${field}.source`}
      value={spec.source}
      dimension={dimension}
      placeholder={spec.exact ? `derived from ${letters}` : region ? INHERITED : '0'}
      implied={derived}
      onChange={(source) => onChange({ source })}
    />
  );
}

interface DatumProps extends Omit<Props, 'spec' | 'onChange'> {
  definition: DatumDefinition;
  value: DatumText | undefined;
  onChange: (value: DatumText | undefined) => void;
}

function ScalarField({ definition, field, value, region, onChange }: DatumProps): ReactNode {
  const { title, symbol, default: usual } = definition;
  return (
    <FormulaField
      title={titled(title, region)}
      symbol={symbol}
      field={field}
      value={value as string}
      placeholder={region ? INHERITED : usual}
      onChange={onChange}
    />
  );
}

function VectorFields({ definition, field, value, dimension, region, onChange }: DatumProps): ReactNode {
  const { title, symbol, default: usual } = definition;
  const entries = axes(dimension).map((axis) => ({
    title: titled(`${title} along ${'xyz'[axis]}`, region),
    symbol: `${symbol.replace('\\mathbf ', '')}_${'xyz'[axis]}`,
  }));
  return (
    <FormulaList
      field={field}
      entries={entries}
      value={value as string[]}
      placeholder={region ? INHERITED : usual}
      filler={usual}
      onChange={onChange}
    />
  );
}

function TensorFields(props: DatumProps): ReactNode {
  const { definition, field, value, dimension, region, onChange } = props;
  const { title, symbol } = definition;
  const rows = Array.isArray(value) ? (value as string[][]) : undefined;
  const diagonal = (value as string | undefined) ?? definition.default;
  const reshape = (): void =>
    onChange(rows ? rows[0]?.[0] : axes(dimension).map((i) => axes(dimension).map((j) => (i === j ? diagonal : '0'))));
  return (
    <>
      <div className="field-heading">
        {title}
        <Segmented
          label={titled(`Form of the ${title.toLowerCase()}`, region)}
          options={[
            { value: 'scalar', label: 'Scalar' },
            { value: 'tensor', label: 'Tensor' },
          ]}
          value={rows ? 'tensor' : 'scalar'}
          onChange={(form) => (form === 'tensor') !== Boolean(rows) && reshape()}
        />
      </div>
      {rows?.flatMap((row, i) =>
        row.map((entry, j) => (
          <FormulaField
            key={`${i}.${j}`}
            title={titled(`${title}, row ${i + 1}, column ${j + 1}`, region)}
            symbol={`${symbol}_{${i + 1}${j + 1}}`}
            field={`${field}.${i}.${j}`}
            value={entry === '0' ? undefined : entry}
            placeholder="0"
            onChange={(text = '0') => onChange(rows.with(i, row.with(j, text)))}
          />
        )),
      )}
      {rows ? <Notices field={field} /> : <ScalarField {...props} />}
    </>
  );
}

const FIELDS = { scalar: ScalarField, vector: VectorFields, tensor: TensorFields };

/** The equation's data. Each tensor has a heading of its own, and the others share one. */
export function CoefficientFields({ field, spec, onChange, ...shared }: Props): ReactNode {
  const data = Object.entries(useEquation().data);
  const [tensors, others] = [true, false].map((wanted) =>
    data.filter(([, { shape }]) => (shape === 'tensor') === wanted),
  );
  const heading = new Intl.ListFormat('en-GB').format(
    others.map(([, { title }], i) => (i === 0 ? title : title.toLowerCase())),
  );
  return [...tensors, ...others].map(([name, definition], i) => {
    const Fields = FIELDS[definition.shape];
    return (
      <Fragment key={name}>
        {i === tensors.length && <div className="field-heading">{heading}</div>}
        <Fields
          {...shared}
          definition={definition}
          field={`${field}.${name}`}
          value={textOf(spec, name)}
          onChange={(value) => onChange({ [name]: value })}
        />
      </Fragment>
    );
  });
}

/** The initial data and the capacity, as far as the study has them. */
export function StudyFields({ field, spec, onChange, ...shared }: Props): ReactNode {
  const kind = useStudyKind();
  const [letter] = Object.keys(useEquation().fields);
  const starts = [
    { key: 'initial', title: 'Initial value', prefix: '' },
    { key: 'initialRate', title: 'Initial rate', prefix: '\\partial_t ' },
  ] as const;
  if (!kind) return null;
  return (
    <>
      {starts.slice(0, timeOrderOf({ kind })).map(({ key, title, prefix }) => (
        <ComponentFields
          key={key}
          title={titled(title, shared.region)}
          symbol={(name = letter) => `${prefix}${name}(0)`}
          field={`${field}.${key}`}
          value={spec[key]}
          dimension={shared.dimension}
          placeholder={spec.exact ? `derived from ${letter}` : shared.region ? INHERITED : '0'}
          onChange={(text) => onChange({ [key]: text })}
        />
      ))}
      <ScalarField
        {...shared}
        definition={CAPACITY}
        field={`${field}.capacity`}
        value={spec.capacity}
        onChange={(capacity) => onChange({ capacity: capacity as string })}
      />
    </>
  );
}
