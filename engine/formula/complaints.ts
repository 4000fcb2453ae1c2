// The wording of syntax errors that depend on which token turned up.
import type { FunctionDefinition } from './names';
import { adviceOnForeign, suggestionFor } from './suggestions';
import type { Token } from './tokens';
import { CALL } from './words';

export const BRACKETS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['|', '|'],
]);

const STRAY_ADVICE = new Map([
  ['\\', 'Write sin(pi x) and a/b, without TeX commands.'],
  [';', 'Give one formula, with commas between the arguments of a function.'],
  ['%', 'For a remainder, write a - b floor(a/b).'],
  ['@', 'Give only the formula, without “@(x, y)”, and each argument in brackets.'],
  ['.', 'A decimal point needs a digit beside it.'],
]);

/** What follows the u of "u = …", "u(x, y) = …" or "u[x_, y_] := …". */
const DEFINITION = /^\s*([([][\w\s,]*[)\]]\s*)?:?=/;

const COUNTS = {
  1: { least: 1, most: 1, words: 'one argument' },
  2: { least: 2, most: 2, words: 'two arguments' },
  3: { least: 3, most: 3, words: 'three arguments' },
  'one or two': { least: 1, most: 2, words: 'one argument or two' },
  many: { least: 2, most: Infinity, words: 'two arguments or more' },
  cases: { least: 3, most: Infinity, words: 'a list of cases' },
};

const SECOND_ARGUMENT_ADVICE: [RegExp, string][] = [
  [/^(a|arc)tan$/, 'For the angle of the point (x, y), write atan2(y, x)'],
  [/^(log|ln)$/, 'For the base b, write ln(x)/ln(b)'],
  [/step$/, 'For a step at a, write step(x - a)'],
];

/** To follow the function's name in a sentence; undefined if the count is right. */
export function wrongCount(name: string, { arity }: FunctionDefinition, count: number): string | undefined {
  const { least, most, words } = COUNTS[arity];
  if (count >= least && count <= most) return undefined;
  const [, advice = 'Decimals take a point: 0.5, not 0,5'] =
    SECOND_ARGUMENT_ADVICE.find(([names]) => names.test(name)) ?? [];
  return `takes ${words}, not ${count}${count > most ? `. ${advice}` : ''}`;
}

export function malformedCases(name: Token): string {
  return `“${name.text}” at ${column(name)} takes its cases as in Piecewise[{{a, x < 0}, {b, x < 1}}, c]. Or write x < 0 ? a : b.`;
}

export function column(token: Token): string {
  return `column ${token.position + 1}`;
}

export function unknownName(token: Token, text: string, parameters: ReadonlySet<string>): string {
  const suggestion = suggestionFor(token.text, parameters);
  const shown = token.text.length > 30 ? `${token.text.slice(0, 30)}…` : token.text;
  let advice = 'Use the coordinates, r, theta, pi, e, a function such as sin, or a parameter.';
  if (suggestion) advice = `Did you mean “${suggestion}”?`;
  if (token.text === 't')
    advice = 'It is the time only in the data of a heat or wave study. Choose one of those, or make t a parameter.';
  if (CALL.test(text.slice(token.end))) advice = adviceOnForeign(token.text) ?? advice;
  if (token.position === 0 && DEFINITION.test(text.slice(token.end)))
    advice = 'Give only what follows the equals sign.';
  return `Unknown name “${shown}” at ${column(token)}. ${advice}`;
}

export function strayCharacter(token: Token): string {
  const code = `U+${token.text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /^[!-~]$/.test(token.text)
    ? `“${token.text}”`
    : /\p{C}/u.test(token.text)
      ? code
      : `“${token.text}” (${code})`;
  return `The character ${shown} at ${column(token)} has no meaning in a formula. ${STRAY_ADVICE.get(token.text) ?? ''}`.trim();
}

export function missingValue(token: Token, previous: Token | undefined): string {
  if (token.kind !== 'end') return `A value is missing before “${token.text}” at ${column(token)}.`;
  if (!previous) return 'The formula is empty.';
  return `A value is missing at ${column(token)}: the formula ends after “${previous.text}”.`;
}

/** For a token that follows a complete expression, where the end or the partner of `opening` should be. */
export function unexpected(token: Token, opening?: Token): string {
  if (token.text === ',') return `Unexpected comma at ${column(token)}. Decimals take a point: 0.5, not 0,5.`;
  if (token.text === ':') return `The “:” at ${column(token)} has no “?” before it. Write condition ? a : b.`;
  if (!')]}'.includes(token.text)) return `Unexpected “${token.text}” at ${column(token)}.`;
  if (!opening) return `The “${token.text}” at ${column(token)} closes nothing.`;
  return `The “${token.text}” at ${column(token)} does not match the “${opening.text}” at ${column(opening)}.`;
}

export function unclosed(opening: Token): string {
  const advice = opening.text === '|' ? ' For “or”, write “||”.' : '';
  return `The “${opening.text}” at ${column(opening)} is never closed.${advice}`;
}
