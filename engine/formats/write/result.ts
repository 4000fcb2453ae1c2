import { isFinding } from '../../fault';
import { errorKeys, type ErrorKey } from '../../methods/definition';
import { rateBetween } from '../../studies/convergence';
import type { Report } from '../../studies/report';
import { fitTrend, numberedMeasures, trendOf, type Trend } from '../../studies/trend';
import type { ConvergenceResult, SolveResult } from '../results';
import type { Column, Table } from './table';

/** The part of a report that is public. */
export function solveResult(report: Report): SolveResult {
  const { dimension, cells, faces, boundaryFaces, measure, boundaryMeasure } = report.mesh;
  const { h, unknowns, errors, chosenJ, levels, solver, seconds, notes, warnings } = report;
  return {
    mesh: { dimension, cells, faces, boundaryFaces, measure, boundaryMeasure },
    h,
    unknowns,
    errors,
    ...(report.measures && { measures: report.measures }),
    ...(report.eigenvalues && { eigenvalues: report.eigenvalues }),
    ...(report.energy && { energy: report.energy }),
    ...(chosenJ && { chosenJ: chosenJ.map((choice) => ({ j: choice.j, cells: choice.cells })) }),
    ...(levels && {
      levels: levels.map((level) => ({
        cells: level.cells,
        unknowns: level.unknowns,
        estimate: level.estimate,
        errors: level.errors,
        ...(level.eigenvalue !== undefined && { eigenvalue: level.eigenvalue }),
      })),
    }),
    solver,
    seconds,
    warnings: [...notes, ...warnings.map(({ message }) => message)],
    findings: warnings.filter(isFinding).map(({ code, message, field, remedies }) => ({
      code,
      message,
      ...(field && { field }),
      ...(remedies?.length && { remedies }),
    })),
  };
}

export function convergenceResult(levels: { n: number; report: Report }[]): ConvergenceResult {
  const reports = levels.map(({ report }) => report);
  const names = numberedMeasures(reports[0].measures);
  const trends = (last: number, key: keyof Trend): Record<string, number | null> =>
    Object.fromEntries(names.map((name) => [name, trendOf(reports.slice(0, last + 1), name)?.[key] ?? null]));
  const ofModes = (last: number, key: keyof Trend): (number | null)[] =>
    reports[0].eigenvalues!.map((_, mode) => {
      const samples = reports.slice(0, last + 1).map(({ h, eigenvalues }) => ({ h, value: eigenvalues![mode] }));
      return fitTrend(samples)?.[key] ?? null;
    });
  const rows = levels.map(({ n, report }, i) => {
    const keys = errorKeys.filter((key) => key in report.errors);
    const rates = keys.map((key) => [key, i === 0 ? null : rateBetween(levels[i - 1].report, report, key)]);
    return {
      n,
      ...solveResult(report),
      rates: Object.fromEntries(rates),
      ...(names.length > 0 && { measureRates: trends(i, 'rate') }),
      ...(report.eigenvalues && { eigenvalueRates: ofModes(i, 'rate') }),
    };
  });
  const warnings = [...new Set(rows.flatMap((row) => row.warnings))];
  return {
    rows,
    promisedRates: levels[levels.length - 1].report.rates,
    ...(names.length > 0 && { extrapolated: trends(levels.length - 1, 'limit') }),
    ...(reports[0].eigenvalues && { extrapolatedEigenvalues: ofModes(levels.length - 1, 'limit') }),
    warnings,
  };
}

const NORMS: Record<ErrorKey, string> = {
  l2: '\\|u - u_0\\|',
  h1: '\\|\\nabla(u - u_0)\\|',
  weakGradient: '\\|\\nabla u - \\nabla_w u_h\\|',
  l2Projected: '\\|Q_0 u - u_0\\|',
  energyProjected: '|\\!|\\!|Q_h u - u_h|\\!|\\!|',
  l2Lifted: '\\|u - L_h u_h\\|',
  h1Lifted: '\\|\\nabla(u - L_h u_h)\\|',
};

/** A last row holds the extrapolated measures, if there are any. */
export function convergenceTable({
  rows,
  extrapolated = {},
  extrapolatedEigenvalues = [],
}: Omit<ConvergenceResult, 'promisedRates' | 'warnings'>): Table {
  const measureNames = numberedMeasures(rows[0].measures);
  const names = [...extrapolatedEigenvalues.map((_, i) => `lambda${i + 1}`), ...measureNames];
  const limits = [...extrapolatedEigenvalues, ...measureNames.map((name) => extrapolated[name] ?? null)].flatMap(
    (limit) => [limit, null],
  );
  const keys = errorKeys.filter((key) => key in rows[0].errors);
  return {
    columns: [
      { name: 'n', tex: 'n' },
      { name: 'h', tex: 'h', style: 'scientific' },
      { name: 'unknowns' },
      ...keys.flatMap((key): Column[] => [
        { name: key, tex: NORMS[key], style: 'scientific' },
        { name: `${key}Rate`, short: 'rate', style: 'fixed', isAttached: true },
      ]),
      ...names.flatMap((name): Column[] => [
        { name, style: 'precise' },
        { name: `${name}Rate`, short: 'rate', style: 'fixed', isAttached: true },
      ]),
    ],
    rows: [
      ...rows.map(({ n, h, unknowns, errors, rates, measures, measureRates, eigenvalues = [], eigenvalueRates }) => [
        n,
        h,
        unknowns,
        ...keys.flatMap((key) => [errors[key] ?? null, rates[key] ?? null]),
        ...eigenvalues.flatMap((value, i) => [value, eigenvalueRates![i]]),
        ...measureNames.flatMap((name) => [measures![name] as number, measureRates![name]]),
      ]),
      ...(limits.some((limit) => limit !== null)
        ? [['limit', null, null, ...keys.flatMap(() => [null, null]), ...limits]]
        : []),
    ],
  };
}
