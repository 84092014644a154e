import { Box, type Key, Text, useInput } from 'ink';
import SelectInput from 'ink-select-input';
import type { ReactElement } from 'react';
import type { Frame, Menu } from './view/frame.js';
import type { Line } from './view/line.js';
import { pointer } from './view/marks.js';
import { paint } from './view/theme.js';

const NAMED_KEYS = {
  upArrow: 'up',
  downArrow: 'down',
  leftArrow: 'left',
  rightArrow: 'right',
  pageUp: 'pageup',
  pageDown: 'pagedown',
  home: 'home',
  end: 'end',
  return: 'enter',
  escape: 'escape',
  tab: 'tab',
  backspace: 'backspace',
  // Most terminals send this for the backspace key.
  delete: 'backspace',
} as const;

const CONTROL_KEYS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\u007f': 'backspace',
};

const PASTE_MARKS: Readonly<Record<string, string>> = { '[200~': 'pastestart', '[201~': 'pasteend' };

/** Keys that arrive faster than they are read come as one string, and each of them counts. */
function keysOf(input: string, key: Key): string[] {
  const named = PASTE_MARKS[input] ?? Object.entries(NAMED_KEYS).find(([flag]) => key[flag as keyof Key])?.[1];
  if (named) return [named];
  if (key.ctrl || key.meta) return [`${key.ctrl ? 'ctrl' : 'alt'}+${input}`];
  // Ink takes the escape off a sequence that it does not know.
  if (/^\[[\d;]*[A-Z~]$/.test(input)) return [];
  return [...input].map((character) => CONTROL_KEYS[character] ?? withCtrl(character));
}

/** Ctrl and a letter send the letter's place in the alphabet. */
function withCtrl(character: string): string {
  return character < ' ' ? `ctrl+${String.fromCharCode(character.charCodeAt(0) + 96)}` : character;
}

/** The part of a screen that the user works: the menu, any dialog, and the keys. */
export function Controls({ frame, onKeys }: { frame: Frame; onKeys: (keys: string[]) => void }): ReactElement {
  useInput((input, key) => onKeys(keysOf(input, key)));
  return (
    <Box flexDirection="column">
      {frame.menu && <Choices {...frame.menu} />}
      <Rows lines={frame.below} />
    </Box>
  );
}

function Rows({ lines }: { lines: readonly Line[] }): ReactElement {
  return <Text>{lines.map((line) => paint(line) || ' ').join('\n')}</Text>;
}

/** The reducer owns the selection, so the list takes no keys of its own and starts anew when that moves. */
function Choices({ margin, options, selected }: Menu): ReactElement {
  const items = options.map((option, index) => ({ label: paint(option), value: index }));
  return (
    <Box>
      <Box flexShrink={0}>{margin.some(({ length }) => length > 0) && <Rows lines={margin} />}</Box>
      <SelectInput
        key={`${selected} of ${items.length}`}
        items={items}
        initialIndex={selected}
        isFocused={false}
        indicatorComponent={Pointer}
        itemComponent={Label}
      />
    </Box>
  );
}

function Pointer({ isSelected }: { isSelected?: boolean }): ReactElement {
  return <Text>{paint([pointer(isSelected === true)])}</Text>;
}

function Label({ label }: { label: string }): ReactElement {
  return <Text>{label}</Text>;
}
