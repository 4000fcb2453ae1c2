import { checkParameterName, FUNCTIONS, GREEK, KEYWORDS, splitWord } from './names';

export const LONGEST_FORMULA = 4000;

export interface Token {
  /** 'unknown' is a word with no meaning, and 'stray' a character with none. */
  kind: 'number' | 'superscript' | 'name' | 'function' | 'operator' | 'unknown' | 'stray' | 'end';
  /** In the standard spelling: "^" for "**", "pi" for "π". */
  text: string;
  position: number;
}

const SPELLINGS: Record<string, string> = {
  '+': '+',
  '-': '- − – — ‐ ‑',
  '*': '* .* · × ⋅ ∙ ∗ •',
  '/': '/ ./ ÷ ∕ ⁄',
  '^': '^ ** .^ ˆ',
  '<=': '<= ≤ ⩽',
  '>=': '>= ≥ ⩾',
  '==': '== = ===',
  '!=': '!= ~= <> ≠ !==',
  '&&': '&& & ∧',
  '||': '∨',
  '!': '! ~ ¬',
};
const OPERATORS = new Map([
  ...Array.from('<>()[]{}|,?:√', (sign) => [sign, sign] as const),
  ...Object.entries(SPELLINGS).flatMap(([sign, all]) => all.split(' ').map((each) => [each, sign] as const)),
]);
const LETTER_VARIANTS = new Map([
  ['ϵ', 'ε'],
  ['ϑ', 'θ'],
  ['ϕ', 'φ'],
  ['µ', 'μ'],
]);

const SPACE = /[\s\u00ad\u200b-\u200f\u2060-\u2062]+/y;
const NUMBER = /(\d+\.?\d*|\.\d+)([eE][-+−]?\d+)?/y;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y;
const WORD = /[A-Za-z_]\w*/y;

function wordTokens(word: string, position: number, parameters: ReadonlySet<string>): Token[] {
  const keyword = KEYWORDS.get(word.toLowerCase());
  if (keyword) return [{ kind: 'operator', text: keyword, position }];
  return (
    splitWord(word, parameters)?.map(({ name, offset }) => ({
      kind: FUNCTIONS.has(name) ? 'function' : 'name',
      text: name,
      position: position + offset,
    })) ?? [{ kind: 'unknown', text: word, position }]
  );
}

/** Never fails: what has no meaning is left for the parser to explain. */
export function tokenize(text: string, parameters: ReadonlySet<string>): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    return pattern.exec(text)?.[0];
  };
  const readSign = (): string => {
    const sign = [3, 2, 1].map((n) => text.slice(position, position + n)).find((start) => OPERATORS.has(start));
    const [character] = text.slice(position, position + 2);
    const letter = GREEK.get(LETTER_VARIANTS.get(character) ?? character);
    if (letter) {
      const name = letter === 'epsilon' && !parameters.has(letter) ? 'eps' : letter;
      tokens.push(...wordTokens(name, position, parameters));
    } else {
      tokens.push({ kind: sign ? 'operator' : 'stray', text: OPERATORS.get(sign ?? '') ?? character, position });
    }
    return sign ?? character;
  };
  while (position < text.length) {
    let read: string | undefined;
    if ((read = match(NUMBER))) tokens.push({ kind: 'number', text: read.replace('−', '-'), position });
    else if ((read = match(WORD))) tokens.push(...wordTokens(read, position, parameters));
    else if ((read = match(SUPERSCRIPT))) {
      tokens.push({ kind: 'superscript', text: read.normalize('NFKC').replace('−', '-'), position });
    } else read = match(SPACE) ?? readSign();
    position += read.length;
  }
  tokens.push({ kind: 'end', text: '', position });
  return tokens;
}

/** The words of a formula that mean nothing yet and could become parameters, each once. */
export function unknownNames(text: string, parameters: Record<string, number> = {}): string[] {
  if (text.length > LONGEST_FORMULA) return [];
  const words = tokenize(text, new Set(Object.keys(parameters))).filter((token) => token.kind === 'unknown');
  return [...new Set(words.map((word) => word.text))].filter((name) => checkParameterName(name) === null);
}
