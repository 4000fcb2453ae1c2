import type { Operation } from './kernels';
import { GREEK } from './names';
import { foldTree, type Formula } from './tree';

/** How tightly a piece of TeX holds together, loosest first. */
const LEVEL = { cases: 0, or: 1, and: 2, relation: 3, sum: 4, product: 5, fraction: 6, power: 7, atom: 8 };

interface Printed {
  tex: string;
  level: number;
  /** The rows of a conditional, the arguments of min or max, or the sign and right side of a comparison. */
  tail?: string;
}

/** Deeper fractions are written with a slash, since a tower of them cannot be read. */
const TALLEST_FRACTION = 3;
/** No typed formula is this long, but a derivative written out in full can be. */
const LONGEST_TEX = 200_000;

const RELATIONS: Partial<Record<Formula['kind'], string>> = {
  less: '<',
  atMost: '\\le',
  greater: '>',
  atLeast: '\\ge',
  equal: '=',
  unequal: '\\ne',
};
const FENCES: Partial<Record<Operation, [string, string]>> = {
  sqrt: ['\\sqrt{', '}'],
  cbrt: ['\\sqrt[3]{', '}'],
  abs: ['\\left|', '\\right|'],
  floor: ['\\left\\lfloor ', '\\right\\rfloor '],
  ceil: ['\\left\\lceil ', '\\right\\rceil '],
};
const GREEK_NAMES = new Set(GREEK.values());

/** TeX for KaTeX that shows how a formula was understood. */
export function toTeX(formula: Formula): string {
  const heights = new WeakMap<Formula, number>();
  const height = (f: Formula): number =>
    foldTree<number>(f, (node, below) => Math.max(0, ...below) + (node.kind === 'divide' ? 1 : 0), heights);
  const { tex } = foldTree<Printed>(formula, (node, operands) => {
    const printed = print(node, operands, height(node) <= TALLEST_FRACTION);
    return printed.tex.length > LONGEST_TEX ? { tex: '\\cdots ', level: LEVEL.sum } : printed;
  });
  // KaTeX stops after a thousand macro expansions, so the output avoids macros, but for a few ≠.
  return tex.split('\\ne ').length > 20 ? tex.replaceAll('\\ne ', '\\mathrel{\\mathrlap{/}{=}} ') : tex;
}

function wordTeX(word: string): string {
  if (word === 'eps' || word === 'epsilon') return '\\varepsilon ';
  if (GREEK_NAMES.has(word)) return `\\${word} `;
  return /^(\d*|[a-z])$/i.test(word) ? word : `\\mathrm{${word.replace(/\W/g, '').replaceAll('_', '\\_')}}`;
}

function nameTeX(name: string): string {
  const [, stem, index] =
    /^([a-z]+)(?:_(?=[a-z])|(?=\d))([a-z\d]+)$/i.exec(name) ?? /^([a-z]+)_(\d+)$/i.exec(name) ?? [];
  return stem ? `${wordTeX(stem)}_{${wordTeX(index)}}` : wordTeX(name);
}

function printNumber(value: number): Printed {
  const [digits, exponent] = (value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential() : String(value)).split('e');
  if (!Number.isFinite(value)) return { tex: `\\mathrm{${value}}`, level: LEVEL.sum };
  if (!exponent) return { tex: digits, level: value < 0 ? LEVEL.product : LEVEL.atom };
  const scale = `10^{${Number(exponent)}}`;
  return digits === '1'
    ? { tex: scale, level: LEVEL.power }
    : { tex: `${digits} \\cdot ${scale}`, level: LEVEL.product };
}

function bracket(tex: string): string {
  return /\\frac|\\begin|\\left/.test(tex) ? `\\left(${tex}\\right)` : `(${tex})`;
}

/** For an exponent or an index, where a plain fraction would be too small to read. */
function slashed(tex: string): string {
  return tex.replace(/^(-?)\\frac\{(\w+)\}\{(\w+)\}$/, '$1$2/$3');
}

function atLeast(level: number, printed: Printed): string {
  return printed.level >= level ? printed.tex : bracket(printed.tex);
}

/** For what follows a sign, where a minus of its own needs brackets too. */
function following(level: number, printed: Printed): string {
  return printed.tex.startsWith('-') ? bracket(printed.tex) : atLeast(level, printed);
}

function printProduct(f: Formula, a: Printed, b: Printed): Printed {
  // Without brackets, a/b c could be read as a/(bc).
  const left = atLeast(f.operands[0].kind === 'divide' ? LEVEL.fraction : LEVEL.product, a);
  const right = following(f.operands[1].kind === 'divide' ? LEVEL.fraction : LEVEL.product, b);
  // Side by side, 2 and ½ would be a mixed number.
  const times = /^(\d|\\frac)/.test(right);
  const word = right.startsWith('\\mathrm') || /\\mathrm\{\w+\}$/.test(left);
  const gap = times ? ' \\cdot ' : word ? '\\mkern3mu ' : ' ';
  return { tex: left + gap + right, level: LEVEL.product };
}

function functionTeX(kind: Operation): string {
  if (/^((sin|cos|tan)h?|exp|ln|min|max)$/.test(kind)) return `\\${kind}`;
  if (/^a(sin|cos|tan)$/.test(kind)) return `\\arc${kind.slice(1)}`;
  return kind.startsWith('log') ? `\\log_{${kind.slice(3)}}` : `\\mathop{\\mathrm{${kind}}}`;
}

/** Whether "f and g" came from a chain such as 0 < x < 1, whose links share their middle. */
function isChain([f, g]: readonly Formula[], left: Printed): boolean {
  const link = f.kind === 'and' ? f.operands[1] : f;
  return left.level === LEVEL.relation && g.kind in RELATIONS && link.operands[1] === g.operands[0];
}

function print(f: Formula, operands: Printed[], stacked: boolean): Printed {
  const [a, b, c] = operands;
  switch (f.kind) {
    case 'number':
      return printNumber(f.value);
    case 'coordinate':
      // A later row is a variable, which the symbol round it names.
      return { tex: 'xyz'[f.axis] ?? '', level: LEVEL.atom };
    case 'symbol':
      return { tex: nameTeX(f.name), level: LEVEL.atom };
    case 'add':
      return { tex: `${atLeast(LEVEL.sum, a)} + ${following(LEVEL.sum, b)}`, level: LEVEL.sum };
    case 'subtract':
      return { tex: `${atLeast(LEVEL.sum, a)} - ${following(LEVEL.product, b)}`, level: LEVEL.sum };
    case 'negate':
      return { tex: `-${following(LEVEL.product, a)}`, level: LEVEL.product };
    case 'multiply':
      return printProduct(f, a, b);
    case 'divide':
      if (stacked) return { tex: `\\frac{${a.tex}}{${b.tex}}`, level: LEVEL.fraction };
      return { tex: `${atLeast(LEVEL.product, a)} / ${atLeast(LEVEL.power, b)}`, level: LEVEL.product };
    case 'power':
      return {
        tex: `${atLeast(LEVEL.atom, a)}^{${slashed(b.tex)}}`,
        level: LEVEL.power,
      };
    case 'and':
      if (isChain(f.operands, a)) return { tex: `${a.tex} ${b.tail}`, level: LEVEL.relation };
      return { tex: `${atLeast(LEVEL.and, a)} \\text{ and } ${atLeast(LEVEL.and, b)}`, level: LEVEL.and };
    case 'or': {
      const [left, right] = operands.map((side) =>
        side.level === LEVEL.or ? side.tex : atLeast(LEVEL.relation, side),
      );
      return { tex: `${left} \\text{ or } ${right}`, level: LEVEL.or };
    }
    case 'not':
      return { tex: `\\text{not }${atLeast(LEVEL.atom, a)}`, level: LEVEL.relation };
    case 'if': {
      const rest = c.level === LEVEL.cases ? c.tail : `${c.tex} & \\text{otherwise}`;
      const tail = `${b.tex} & \\text{if } ${a.tex} \\\\ ${rest}`;
      return { tex: `\\begin{cases} ${tail} \\end{cases}`, level: LEVEL.cases, tail };
    }
    case 'besselj':
      return { tex: `J_{${slashed(a.tex)}}${bracket(b.tex)}`, level: LEVEL.atom };
    case 'min':
    case 'max': {
      const tail = `${(f.operands[0].kind === f.kind && a.tail) || a.tex}, ${b.tex}`;
      return { tex: functionTeX(f.kind) + bracket(tail), level: LEVEL.atom, tail };
    }
    default: {
      const relation = RELATIONS[f.kind];
      if (relation) {
        const tail = `${relation} ${atLeast(LEVEL.sum, b)}`;
        return { tex: `${atLeast(LEVEL.sum, a)} ${tail}`, level: LEVEL.relation, tail };
      }
      const fence = FENCES[f.kind];
      if (fence) return { tex: fence[0] + a.tex + fence[1], level: f.kind.endsWith('rt') ? LEVEL.power : LEVEL.atom };
      return { tex: functionTeX(f.kind) + bracket(operands.map(({ tex }) => tex).join(', ')), level: LEVEL.atom };
    }
  }
}
