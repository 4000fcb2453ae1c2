import type { Notice } from '../engine/fault';

const LONGEST_CHANGE = 200;

/** Names from files must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '?');
}

/** A message, the field at fault, and each remedy with the change that it makes to the scenario. */
export function describeNotice(heading: string, { message, field, remedies = [] }: Notice): string {
  const lines = remedies.map(({ label, change }) => {
    const json = JSON.stringify(change).slice(1, -1);
    return `  ${label}${json.length <= LONGEST_CHANGE ? `: ${json}` : ''}\n`;
  });
  const place = field === '' || message.startsWith(`${field} `) ? '' : ` in ${field}`;
  return printable(`${heading}${place}: ${message}\n${lines.join('')}`);
}

/** On standard error, which leaves a table on standard output fit for a file. */
export function printWarnings(warnings: string[]): void {
  for (const message of warnings) process.stderr.write(describeNotice('Warning', { message, field: '' }));
}
