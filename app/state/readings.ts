import { useMemo } from 'react';
import type { Reading } from '../../workers/measure';
import { pictureWorker } from '../jobs/client';
import { useJob } from '../jobs/use-job';
import { usePage } from './page';
import { useSolved } from './results';

/** The scenario's measures, of the last good solution. `isCurrent` is false while they lag the scenario. */
export function useReadings(): { readings: (Reading | undefined)[]; isCurrent: boolean } {
  const measure = usePage((page) => page.scenario.measure);
  const solved = useSolved();
  const input = useMemo(() => (solved && measure ? { id: solved.id, measure } : null), [solved, measure]);
  const { value, fault, running } = useJob(pictureWorker, 'readMeasures', input);
  const readings = useMemo(
    () =>
      (measure ?? []).map(({ name }, i) => {
        if (fault) return { name, fault, findings: [] };
        return value?.[i]?.name === name ? value[i] : value?.find((reading) => reading.name === name);
      }),
    [measure, value, fault],
  );
  return { readings, isCurrent: input !== null && !running };
}
