/** A longer run leaves some of its steps out of a series. */
const MOST_INTERVALS = 100;

export function isInSeries(step: number, steps: number): boolean {
  return step === steps || step % Math.ceil(steps / MOST_INTERVALS) === 0;
}

export function seriesFileName(stem: string, index: number): string {
  return `${stem}-${String(index).padStart(3, '0')}.vtu`;
}

/** ParaView's list of the VTU files beside it, each with its time. */
export function writePvd(stem: string, times: number[]): string {
  const escaped = stem.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const sets = times.map((time, i) => `<DataSet timestep="${time}" part="0" file="${seriesFileName(escaped, i)}"/>\n`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n${sets.join('')}</Collection>\n</VTKFile>\n`;
}
