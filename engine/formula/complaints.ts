// The wording of syntax errors that depend on which token turned up.
import { suggestionFor } from './suggestions';
import type { Token } from './tokens';

export const BRACKETS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['|', '|'],
]);

const STRAY_ADVICE = new Map([
  ['\\', 'Write sin(pi x) and a/b, without TeX commands.'],
  [';', 'Give one formula, with commas between the arguments of a function.'],
  ['.', 'A decimal point needs a digit beside it.'],
]);

export function column(token: Token): string {
  return `column ${token.position + 1}`;
}

export function unknownName(token: Token, next: Token, parameters: ReadonlySet<string>): string {
  const suggestion = suggestionFor(token.text, parameters);
  const shown = token.text.length > 30 ? `${token.text.slice(0, 30)}…` : token.text;
  let advice = 'Use the coordinates, r, theta, pi, e, a function such as sin, or a parameter.';
  if (suggestion) advice = `Did you mean “${suggestion}”?`;
  if (token.position === 0 && next.text === '==') advice = 'Give only what follows the equals sign.';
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
