// A culture stands for its own number format, date format, calendar and rules of case.
import { Obstacle } from '../../source/findings.js';
import { type Call, type Tables, forEach, inPython } from '../member.js';
import { all } from './forms.js';

function named(call: Call): string {
  const name = call.tryConstant('name');
  if (typeof name === 'string' && !/^(en-us)?$/i.test(name))
    throw new Obstacle(
      'not-supported',
      `The culture ${name} is not supported: only en-US and the invariant culture are.`,
    );
  return 'net.CultureInfo(name)';
}

const [INVARIANT, CURRENT] = ['net.CultureInfo.invariant_culture', 'net.CultureInfo.current_culture'];
const both = (name: string) => ({
  ...all(`static InvariantInfo: ${name}`, INVARIANT),
  ...all(`static CurrentInfo: ${name}`, CURRENT),
});

export const CULTURES: Tables = {
  CultureInfo: {
    ...all('static InvariantCulture: CultureInfo; static CurrentCulture: CultureInfo; Name: string'),
    ...all('static CurrentUICulture: CultureInfo', CURRENT),
    ...all(
      `new(string name, bool useUserOverride = default); static GetCultureInfo(string name): CultureInfo
      static CreateSpecificCulture(string name): CultureInfo`,
      named,
    ),
    ...all(
      'NumberFormat: NumberFormatInfo; DateTimeFormat: DateTimeFormatInfo; TextInfo: TextInfo; Calendar: Calendar',
      'this',
    ),
  },
  NumberFormatInfo: {
    ...both('NumberFormatInfo'),
    ...all('CurrencySymbol: string'),
    ...inPython({ 'NumberDecimalSeparator: string': '"."', 'NumberGroupSeparator: string': '","' }),
  },
  DateTimeFormatInfo: {
    ...both('DateTimeFormatInfo'),
    ...all('GetMonthName(int month): string; GetDayName(DayOfWeek dayofweek): string'),
    ...inPython({
      'GetAbbreviatedMonthName(int month): string': 'this.get_month_name(month)[:3]',
      'GetAbbreviatedDayName(DayOfWeek dayofweek): string': 'this.get_day_name(dayofweek)[:3]',
      'ShortDatePattern: string': 'this.date_patterns["d"]',
      'Calendar: Calendar': 'this',
      'CalendarWeekRule: CalendarWeekRule': 'net.CalendarWeekRule.FirstDay',
      'FirstDayOfWeek: DayOfWeek': 'net.DayOfWeek.Sunday',
    }),
  },
  TextInfo: {
    ...all('ToTitleCase(string text): string', 'net.String.to_title_case(text)'),
    ...forEach(['Upper', 'Lower'], (name) =>
      all(
        `To${name}(string text): string; To${name}(char text): char`,
        `net.to_${name.toLowerCase()}(net.given(text, "str"), invariant=not this.name)`,
      ),
    ),
  },
  GregorianCalendar: all('new()', CURRENT),
  Calendar: inPython({
    'GetWeekOfYear(DateTime time, CalendarWeekRule rule, DayOfWeek firstDayOfWeek): int':
      'net.week_of_year(time, rule, firstDayOfWeek)',
    'GetDayOfWeek(DateTime time): DayOfWeek': 'time.day_of_week',
    'GetDayOfYear(DateTime time): int': 'time.day_of_year',
    'GetDayOfMonth(DateTime time): int': 'time.day',
    'GetMonth(DateTime time): int': 'time.month',
    'GetYear(DateTime time): int': 'time.year',
    'GetDaysInMonth(int year, int month): int': 'net.DateTime.days_in_month(year, month)',
  }),
};
