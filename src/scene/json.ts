import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError } from './input-error.ts';
import { lineAt } from './lines.ts';

const FAULTS: Record<string, string> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a field name in double quotes is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'the file should have ended',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled',
};

/** A parser that recovers would go on through the whole file, so this list ends it at the first fault. */
function stopAtFirstFault(text: string): ParseError[] {
  const push = ({ error, offset, length }: ParseError): never => {
    const column = offset - text.lastIndexOf('\n', offset - 1);
    const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 24)));
    const fault = FAULTS[printParseErrorCode(error)];
    const what =
      offset >= text.length ? 'the file is cut short' : fault ? `${fault}, at ${found}` : `${found} cannot stand here`;
    throw new InputError(`the file is not valid JSON: line ${lineAt(text, offset)}, column ${column}: ${what}`);
  };
  return Object.assign([], { push });
}

/** JSON, which may have the comments and trailing commas of a file edited by hand. A syntax error gives its line. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser below says where.
  }
  try {
    return parse(text, stopAtFirstFault(text), { allowTrailingComma: true });
  } catch (error) {
    throw error instanceof RangeError ? new InputError('the file is not valid JSON: it is nested too deeply') : error;
  }
}
