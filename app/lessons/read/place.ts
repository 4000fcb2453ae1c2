import { faultOf } from '../../../engine/fault';

/** A mistake in a lesson file. */
export class LessonError extends Error {
  constructor(file: string, line: number, message: string) {
    super(`${file}, line ${line}: ${message}`);
  }
}

/** A stretch of a lesson file. */
export class Place {
  readonly file: string;
  readonly line: number;
  readonly text: string;

  constructor(file: string, line: number, text: string) {
    [this.file, this.line, this.text] = [file, line, text];
  }

  from(offset: number): Place {
    return new Place(this.file, this.line + this.text.slice(0, offset).split('\n').length - 1, this.text.slice(offset));
  }

  of(words: string): Place {
    return this.from(Math.max(0, this.text.indexOf(words)));
  }

  error(message: string): LessonError {
    return new LessonError(this.file, this.line, message);
  }

  /** Gives an error this place or, if it names a field, that field's line here. */
  blame<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      const { field, message } = faultOf(error);
      throw (field ? this.of(`${field.split('.')[0]}:`) : this).error(message);
    }
  }
}
