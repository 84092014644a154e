import type { Settings } from '../proposals/model.js';
import { fieldWith, textOf, typeInto } from './field.js';
import type { Command } from './keys.js';
import type { Effect, Question, SetupScreen, Transition, WizardState, World } from './model.js';
import { begin, goHome, QUITTING, say } from './navigation.js';

export const ALL_QUESTIONS: readonly Question[] = ['style', 'pathRules', 'guards'];

export interface Answer {
  readonly label: string;
  readonly summary: string;
  readonly settings: Partial<Settings>;
}

interface QuestionText {
  readonly title: string;
  readonly prompt: string;
  readonly explanation: string;
  /** None where the answer is typed. */
  readonly answers: readonly Answer[];
}

export const QUESTIONS: Readonly<Record<Question, QuestionText>> = {
  style: {
    title: 'Style',
    prompt: 'Which style should be recommended?',
    explanation: 'Both give the same result and mix freely in one job. You can still choose for each section.',
    answers: [
      { label: 'DataFrame DSL', summary: 'orders.where(…).select(…)', settings: { style: 'dsl' } },
      { label: 'SparkSQL', summary: 'SELECT … FROM {orders} WHERE …', settings: { style: 'sql' } },
    ],
  },
  pathRules: {
    title: 'Path rules',
    prompt: 'Where do the files live now?',
    explanation:
      'A rule FROM=TO replaces the start of a path, as in /=abfss://data@lake.dfs.core.windows.net/. ' +
      'Without rules, give the job a --data-root when you run it.',
    answers: [],
  },
  guards: {
    title: 'Guards',
    prompt: 'Should a job fail where C# throws?',
    explanation: 'U-SQL stopped at a bad Parse, a division by zero or an index out of range. Spark often carries on.',
    answers: [
      { label: 'Fail, as U-SQL did', summary: 'the error names the U-SQL line', settings: { guards: true } },
      { label: 'Carry on', summary: 'shorter code; such a value is null, or cut short', settings: { guards: false } },
    ],
  },
};

/** The index of the answer that the settings hold now; -1 where the answer is typed. */
export function currentAnswer(question: Question, settings: Settings): number {
  return QUESTIONS[question].answers.findIndex((answer) => answer.settings[question] === settings[question]);
}

type Round = Pick<SetupScreen, 'questions' | 'isFirst'>;

/** Asks the question at `step`. After the last, the review begins or goes on. */
export function ask(state: WizardState, world: World, { questions, isFirst }: Round, step = 0): Transition {
  const question = questions[step];
  if (!question) return { state, next: isFirst ? begin : goHome };
  const option = Math.max(0, currentAnswer(question, world.log.settings));
  return { state: { ...state, screen: { name: 'setup', questions, step, option, field: fieldWith(), isFirst } } };
}

export function reduceSetup(
  state: WizardState,
  screen: SetupScreen,
  world: World,
  command: Command | undefined,
  key: string,
): Transition {
  const { questions, step, option, field } = screen;
  const { answers } = QUESTIONS[questions[step] ?? 'style'];
  const { pathRules } = world.log.settings;
  const show = (change: Partial<SetupScreen>, ...effects: Effect[]): Transition => ({
    state: { ...state, screen: { ...screen, ...change } },
    effects,
  });

  switch (command) {
    case 'up':
    case 'down':
      return show({ option: (option + (command === 'up' ? answers.length - 1 : 1)) % answers.length });
    case 'back':
      if (step > 0) return ask(state, world, screen, step - 1);
      return screen.isFirst ? { state } : goHome(state, world);
    case 'quit':
      return { state, effects: [...(screen.isFirst ? [] : [QUITTING]), { type: 'exit' }] };
    case 'undo':
      return show({}, { type: 'configure', settings: { pathRules: pathRules.slice(0, -1) } });
    case 'accept': {
      const typed = textOf(field).trim();
      if (typed === '') {
        const next = ask(state, world, screen, step + 1);
        const settings = answers[option]?.settings ?? { pathRules };
        return { ...next, effects: [{ type: 'configure', settings }] };
      }
      const [, from, to] = /^([^=]+?)\s*=\s*(.+)$/.exec(typed) ?? [];
      if (!from || !to) return say(state, 'Write the rule as FROM=TO.', 'warning');
      const rules = [...pathRules.filter((rule) => rule.from !== from), { from, to }];
      return show({ field: fieldWith() }, { type: 'configure', settings: { pathRules: rules } });
    }
    default:
      return answers.length > 0 ? { state } : show({ field: typeInto(field, key) });
  }
}
