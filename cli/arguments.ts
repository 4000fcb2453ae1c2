import { parseArgs } from 'node:util';
import { inputError, type ScenarioError } from '../engine/fault';

export const HELP = `Weak Galerkin finite elements on polygons and polyhedra.

Usage:
  wg-playground [--port N] [--host H]
      Serve the playground and print its address.
        --port N      the port; by default the first free one from 4173, and any free one for 0
        --host H      the address to listen on; by default 127.0.0.1, this machine alone

  wg-playground solve FILE [--json] [--vtu OUT] [--vtu-faces OUT] [--pvd OUT] [--matrix OUT]
      Solve the scenario in FILE.
        --json        print the result as JSON
        --vtu OUT     write the solution for ParaView
        --vtu-faces OUT
                      write its values on the faces, ub, for ParaView
        --pvd OUT     write a study's times or modes for ParaView, as OUT and numbered files beside it
        --matrix OUT  write the global system as Matrix Market

  wg-playground converge FILE --n 4,8,16 [--json | --csv | --latex]
      Print errors and rates on a sequence of meshes.
        --n LIST      boxes along a unit length; for a mesh of your own, parts an edge: 1,2,4,...

  wg-playground --help | --version

A scenario is a JSON file:
  { "version": 1,
    "mesh": { "family": "triangles", "n": 8 },
    "problem": { "exact": "sin(pi*x)*sin(pi*y)" },
    "method": { "name": "stabilizer-free", "k": 2 } }
For a mesh of your own, write "mesh": { "file": "plate.msh" }.
`;

export interface SolveCall {
  command: 'solve';
  file: string;
  json: boolean;
  vtu?: string;
  vtuFaces?: string;
  pvd?: string;
  matrix?: string;
}

export interface ConvergeCall {
  command: 'converge';
  file: string;
  ns: number[];
  format: 'plain' | 'json' | 'csv' | 'latex';
}

export type Call =
  { command: 'help' | 'version' } | { command: 'serve'; port?: number; host?: string } | SolveCall | ConvergeCall;

const [FLAG, VALUE] = [{ type: 'boolean' }, { type: 'string' }] as const;
const OPTIONS = {
  help: { ...FLAG, short: 'h' },
  version: { ...FLAG, short: 'v' },
  port: VALUE,
  host: VALUE,
  json: FLAG,
  csv: FLAG,
  latex: FLAG,
  vtu: VALUE,
  'vtu-faces': VALUE,
  pvd: VALUE,
  matrix: VALUE,
  n: VALUE,
};
type Option = keyof typeof OPTIONS;

const OPTIONS_OF_COMMAND: Map<string, Option[]> = new Map([
  ['serve', ['port', 'host']],
  ['solve', ['json', 'vtu', 'vtu-faces', 'pvd', 'matrix']],
  ['converge', ['n', 'json', 'csv', 'latex']],
]);

function misuse(cause: string): ScenarioError {
  return inputError('', `${cause} See "wg-playground --help".`);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw misuse(`--port needs a whole number from 0 to 65535, not "${text}".`);
}

function parseSizes(text: string | undefined): number[] {
  if (text === undefined) throw misuse('converge needs the mesh sizes, as in --n 4,8,16.');
  // PowerShell turns the commas of an unquoted list into blanks.
  const sizes = text.trim().split(/\s*,\s*|\s+/);
  if (sizes.every((size) => /^\d+$/.test(size))) return sizes.map(Number);
  throw misuse(`--n needs whole numbers with commas between them, as in 4,8,16, not "${text}".`);
}

export function parseCall(args: string[]): Call {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const [command = 'serve', ...files] = positionals;
  if (values.help || command === 'help') return { command: 'help' };
  if (values.version) return { command: 'version' };
  const allowed = OPTIONS_OF_COMMAND.get(command);
  if (!allowed) throw misuse(`There is no command "${command}". The commands are solve and converge.`);

  const given: Partial<Record<Option, string>> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = allowed.find((option) => option === token.name);
    if (!name) {
      const subject = command === 'serve' ? 'The server' : command;
      throw misuse(`${subject} has no option ${token.rawName}. Its options are --${allowed.join(', --')}.`);
    }
    if (name in given) throw misuse(`--${name} is given twice.`);
    if (OPTIONS[name] === FLAG && token.value !== undefined) throw misuse(`--${name} takes no value.`);
    if (OPTIONS[name] === VALUE && (!token.value || token.value.startsWith('--')))
      throw misuse(`--${name} needs a value.`);
    given[name] = token.value;
  }

  const extra = files[command === 'serve' ? 0 : 1];
  if (extra !== undefined) throw misuse(`"${extra}" is one argument too many.`);
  if (command === 'serve') return { command, host: given.host, port: given.port ? parsePort(given.port) : undefined };
  const [file] = files;
  if (!file) throw misuse(`${command} needs a scenario file.`);
  if (command === 'solve')
    return {
      command,
      file,
      json: 'json' in given,
      vtu: given.vtu,
      vtuFaces: given['vtu-faces'],
      pvd: given.pvd,
      matrix: given.matrix,
    };
  const formats = (['json', 'csv', 'latex'] as const).filter((format) => format in given);
  if (formats.length > 1) throw misuse('Give only one of --json, --csv and --latex.');
  return { command: 'converge', file, ns: parseSizes(given.n), format: formats[0] ?? 'plain' };
}
