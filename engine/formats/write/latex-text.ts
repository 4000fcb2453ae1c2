// Any text as LaTeX that pdflatex sets with no package, and how wide that comes out.
import type { Text } from './table';

/** Pairs of a sign and what to write for it. */
function pairs(list: string, write: (code: string) => string): [string, string][] {
  return list.split(' ').map((pair) => [pair[0], write(pair.slice(1))]);
}

const SIGNS = new Map<string, string>([
  ...pairs(
    'αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ϕphi ϑvartheta ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma ' +
      'τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ×times ·cdot ' +
      '∇nabla ∂partial ∫int ∮oint ≤le ≥ge ≠ne ≈approx ±pm ∞infty √surd →to ‖|',
    (name) => `$\\${name}$`,
  ),
  ...pairs('−- ²^2 ³^3 ¹^1 ₀_0 ₁_1 ₂_2 °^\\circ', (code) => `$${code}$`),
  ...pairs(
    '\\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar …dots ßss æae ÆAE œoe ŒOE øo ØO łl ŁL',
    (name) => `\\${name}{}`,
  ),
  ...pairs("“`` ”'' ‘` ’' –-- —--- \u00a0~ \u202f\\,", (code) => code),
  ...'&%$#_{}'.split('').map((sign): [string, string] => [sign, `\\${sign}`]),
  // At the start of a row, these would be taken as arguments of the "\\" before.
  ['[', '{[}'],
  ['*', '{*}'],
]);
const ACCENTS = new Map(
  pairs(
    '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0327c',
    (code) => code,
  ),
);
/** A longer word may be broken, since a formula or a name has no hyphens. */
const LONGEST_WORD = 14;

function latexSign(sign: string): string {
  const known = SIGNS.get(sign);
  if (known !== undefined || /[ -~]/.test(sign)) return known ?? sign;
  const [letter, accent, ...more] = sign.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS.has(accent) && more.length === 0) return `\\${ACCENTS.get(accent)}{${letter}}`;
  return `{[}U+${sign.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]\\allowbreak{}`;
}

function latexWord(word: string): string {
  const signs = Array.from(word, latexSign);
  if (signs.length <= LONGEST_WORD) return signs.join('');
  return signs.map((sign, i) => (i > 0 && i % (LONGEST_WORD / 2) === 0 ? `\\allowbreak{}${sign}` : sign)).join('');
}

/** Without the page's colours, and without what needs amsmath. */
export function latexMath(tex: string): string {
  const plain = tex
    .replace(/\\(cell|face|exact|lifted|weak)(?=\{)/g, '')
    .replace(/\\text(?=\{)/g, '\\mbox')
    .replace(/\\[td]frac/g, '\\frac')
    .replace(/\\operatorname\{(\w+)\}/g, '\\mathop{\\mathrm{$1}}');
  return `$${plain}$`;
}

export function latexText(text: Text): string {
  if (typeof text !== 'string') return text.latex;
  return text
    .normalize()
    .split(/(?:[^\S\u00a0\u202f]|\p{Cc})+/u)
    .map(latexWord)
    .join(' ');
}

export function latexNumber(digits: string): string {
  return `$${digits.replaceAll('−', '-').replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`;
}

/** In points, in 10-point Computer Modern, and rather too much than too little. */
export function widthOf(latex: string): number {
  const signs = latex
    .replace(/\\(allowbreak|mathopen|mathclose|mathop|mathrm|mbox|big|!)/g, '')
    .replace(/ \\times 10\^\{(-?)(\d+)\}/g, (_, minus: string, power: string) => `=00${minus && 'n'}${power}`)
    .replace(/\\[a-zA-Z]+/g, 'M')
    .replace(/\$([^$]*)\$/g, (_, math: string) => math.replace(/(?<=.)[-+]/g, '=').replace(/[ _^]/g, ''))
    .replace(/[\\{}]/g, '');
  const widths: [RegExp, number][] = [
    [/[ .,:;'!|ijl]/, 3.4],
    [/[\d()[\]frst]/, 5],
    [/[a-ln-vx-z]/, 5.7],
    [/=/, 13.4],
    [/[MW@]/, 10.3],
  ];
  return Array.from(signs).reduce((sum, sign) => sum + (widths.find(([kind]) => kind.test(sign))?.[1] ?? 8.4), 0);
}
