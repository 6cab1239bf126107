import { InvalidValue } from '../errors.js';
import { TextValue } from './text-value.js';

const UNPRINTABLE = /[^\P{Cc}\n\t]|[\p{Cs}\u202a-\u202e\u2066-\u2069]/u;

/** What someone has to say, such as a problem, a comment or a resolution. It may have several lines. */
export class Remark extends TextValue {
  static readonly MAX_LENGTH = 2000;

  declare private readonly kind: 'remark';

  static of(text: string): Remark {
    const value = text.normalize('NFC').replace(/\r\n?/g, '\n').trim();

    if (value === '') {
      throw new InvalidValue('Say something in a few words.');
    }
    if (UNPRINTABLE.test(value)) {
      throw new InvalidValue('This cannot hold control characters.');
    }
    if (value.length > Remark.MAX_LENGTH) {
      throw new InvalidValue(`This has at most ${Remark.MAX_LENGTH} characters.`);
    }
    return new Remark(value);
  }
}
