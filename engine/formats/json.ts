import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputError } from '../fault';
import { decodeText } from './text';

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'a name in double quotes should follow, and no comma may end a list',
  ValueExpected: 'a value should follow, and no comma may end a list',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the end',
  InvalidCommentToken: 'comments are not allowed',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfNumber: 'a number is cut short',
  InvalidEscapeCharacter: 'a backslash must be written twice',
  InvalidSymbol: 'this is no JSON value; names and text need plain double quotes',
};

/** JSON.parse does not always say where it stopped. */
function firstFault(text: string): string | undefined {
  let fault: string | undefined;
  const onError = (code: number, _offset: number, _length: number, line: number, column: number): never => {
    const cause = CAUSES[printParseErrorCode(code)] ?? 'a character is not allowed here';
    fault = `line ${line + 1}, column ${column + 1}: ${cause}`;
    throw new SyntaxError(fault);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // The first fault ends the visit, and so does nesting too deep to follow.
  }
  return fault;
}

/** The value in a JSON file of any common encoding. */
export function readJson(name: string, bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw inputError('', `${name} is empty.`);
  try {
    return JSON.parse(text);
  } catch {
    const fault = firstFault(text);
    throw inputError('', `${name} is not valid JSON${fault ? ` at ${fault}` : ''}.`);
  }
}
