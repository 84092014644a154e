import type { Settings } from '../../proposals/model.js';
import { count } from '../../session/text.js';
import { ONE_PAGE, type Question, type SetupScreen } from '../model.js';
import { currentAnswer, QUESTIONS } from '../setup.js';
import { fieldLine, type Frame, header, rule, type Size } from './frame.js';
import { clip, fit, type Line, piece, spaces, wrap } from './line.js';

const TEXT_WIDTH = 96;
const LABEL_WIDTH = 21;
const SHOWN_RULES = 4;

export function setupFrame(
  screen: SetupScreen,
  settings: Settings,
  subject: string,
  bottom: readonly Line[],
  { columns, rows }: Size,
): Frame {
  const { questions, step, option, field } = screen;
  const { prompt, explanation, answers } = QUESTIONS[questions[step] ?? 'style'];
  const width = Math.min(TEXT_WIDTH, columns - 4);
  const options = answers.map(({ label, summary }, index) => [
    ...fit([piece(label, index === option ? 'current' : 'plain')], LABEL_WIDTH),
    piece(summary, 'quiet'),
  ]);
  const rules = settings.pathRules
    .slice(-SHOWN_RULES)
    .map(({ from, to }) => [piece('✓ ', 'good'), piece(from), piece(' → ', 'quiet'), piece(to)]);
  const hint = field.before + field.after ? [] : [piece('type a rule, or press enter to go on', 'quiet')];
  const typing =
    answers.length > 0 ? [] : [...rules, [piece('❯ ', 'current'), ...fieldLine(field, width - 2), ...hint]];

  const room = rows - 2 - bottom.length - options.length;
  const text: Line[] = [
    [],
    ...wrap([piece('A few choices hold for the whole project. Enter takes the default.', 'quiet')], width),
    [],
    ...questions.slice(0, step).map((question) => answered(question, settings)),
    ...(step > 0 ? [[]] : []),
    [piece(prompt, 'strong')],
    ...wrap([piece(explanation)], width),
    [],
    ...typing,
  ].slice(-room);
  return {
    above: [
      header(subject, [piece(`question ${step + 1} of ${questions.length}`)], columns),
      rule(columns),
      ...text.map((line) => clip([spaces(3), ...line], columns)),
    ],
    menu: { margin: [], options: options.map((line) => clip(line, columns - 3)), selected: option },
    below: [...Array.from({ length: room - text.length }, () => []), ...bottom],
    paging: ONE_PAGE,
  };
}

function answered(question: Question, settings: Settings): Line {
  const { title, answers } = QUESTIONS[question];
  const rules = settings.pathRules.length > 0 ? count(settings.pathRules.length, 'rule') : 'none';
  return [
    piece('✓ ', 'good'),
    piece(title.padEnd(12)),
    piece(answers[currentAnswer(question, settings)]?.label ?? rules),
  ];
}
