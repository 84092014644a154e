/** A line of text being typed, split at the caret. */
export interface Field {
  readonly before: string;
  readonly after: string;
}

export function fieldWith(text = ''): Field {
  return { before: text, after: '' };
}

const graphemes = new Intl.Segmenter();

const first = (text: string): string => graphemes.segment(text).containing(0)?.segment ?? '';
const last = (text: string): string => graphemes.segment(text).containing(text.length - 1)?.segment ?? '';
const withoutLast = (text: string): string => text.slice(0, text.length - last(text).length);

const EDITS: Readonly<Record<string, (field: Field) => Field>> = {
  backspace: ({ before, after }) => ({ before: withoutLast(before), after }),
  left: ({ before, after }) => ({ before: withoutLast(before), after: last(before) + after }),
  right: ({ before, after }) => ({ before: before + first(after), after: after.slice(first(after).length) }),
  home: (field) => ({ before: '', after: textOf(field) }),
  end: (field) => ({ before: textOf(field), after: '' }),
  'ctrl+w': ({ before, after }) => ({ before: before.replace(/\S*\s*$/, ''), after }),
  'ctrl+u': ({ after }) => ({ before: '', after }),
};

export function textOf({ before, after }: Field): string {
  return before + after;
}

/** `key` is one character to insert, or the name of a key. */
export function typeInto(field: Field, key: string): Field {
  if (/^\P{Cc}$/u.test(key)) return { ...field, before: field.before + key };
  return EDITS[key]?.(field) ?? field;
}
