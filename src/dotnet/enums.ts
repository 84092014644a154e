export interface EnumFacts {
  readonly namespace: string;
  readonly values: Readonly<Record<string, number>>;
}

const counted = (...names: string[]): Record<string, number> => Object.fromEntries(names.map((name, at) => [name, at]));

export const ENUMS = {
  DayOfWeek: {
    namespace: 'System',
    values: counted('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'),
  },
  DateTimeKind: { namespace: 'System', values: counted('Unspecified', 'Utc', 'Local') },
  MidpointRounding: { namespace: 'System', values: counted('ToEven', 'AwayFromZero') },
  NormalizationForm: { namespace: 'System.Text', values: { FormC: 1, FormD: 2, FormKC: 5, FormKD: 6 } },
  StringSplitOptions: { namespace: 'System', values: counted('None', 'RemoveEmptyEntries') },
  StringComparison: {
    namespace: 'System',
    values: counted(
      'CurrentCulture',
      'CurrentCultureIgnoreCase',
      'InvariantCulture',
      'InvariantCultureIgnoreCase',
      'Ordinal',
      'OrdinalIgnoreCase',
    ),
  },
  DateTimeStyles: {
    namespace: 'System.Globalization',
    values: {
      None: 0,
      AllowLeadingWhite: 1,
      AllowTrailingWhite: 2,
      AllowInnerWhite: 4,
      AllowWhiteSpaces: 7,
      NoCurrentDateDefault: 8,
      AdjustToUniversal: 16,
      AssumeLocal: 32,
      AssumeUniversal: 64,
      RoundtripKind: 128,
    },
  },
  NumberStyles: {
    namespace: 'System.Globalization',
    values: {
      None: 0,
      AllowLeadingWhite: 1,
      AllowTrailingWhite: 2,
      AllowLeadingSign: 4,
      AllowTrailingSign: 8,
      AllowParentheses: 16,
      AllowDecimalPoint: 32,
      AllowThousands: 64,
      AllowExponent: 128,
      AllowCurrencySymbol: 256,
      AllowHexSpecifier: 512,
      Integer: 7,
      Number: 111,
      Float: 167,
      Currency: 383,
      Any: 511,
      HexNumber: 515,
    },
  },
  RegexOptions: {
    namespace: 'System.Text.RegularExpressions',
    values: {
      None: 0,
      IgnoreCase: 1,
      Multiline: 2,
      ExplicitCapture: 4,
      Compiled: 8,
      Singleline: 16,
      IgnorePatternWhitespace: 32,
      RightToLeft: 64,
      ECMAScript: 256,
      CultureInvariant: 512,
    },
  },
} as const satisfies Record<string, EnumFacts>;

/** Enums that no Spark form takes or gives. */
export const PYTHON_ENUMS = {
  UriKind: { namespace: 'System', values: counted('RelativeOrAbsolute', 'Absolute', 'Relative') },
  UriPartial: { namespace: 'System', values: counted('Scheme', 'Authority', 'Path', 'Query') },
  TypeCode: {
    namespace: 'System',
    values: {
      ...counted(
        ...'Empty Object DBNull Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64'.split(' '),
        ...'Single Double Decimal DateTime'.split(' '),
      ),
      String: 18,
    },
  },
  CalendarWeekRule: {
    namespace: 'System.Globalization',
    values: counted('FirstDay', 'FirstFullWeek', 'FirstFourDayWeek'),
  },
  UnicodeCategory: {
    namespace: 'System.Globalization',
    values: counted(
      ...`UppercaseLetter LowercaseLetter TitlecaseLetter ModifierLetter OtherLetter NonSpacingMark SpacingCombiningMark
      EnclosingMark DecimalDigitNumber LetterNumber OtherNumber SpaceSeparator LineSeparator ParagraphSeparator Control
      Format Surrogate PrivateUse ConnectorPunctuation DashPunctuation OpenPunctuation ClosePunctuation
      InitialQuotePunctuation FinalQuotePunctuation OtherPunctuation MathSymbol CurrencySymbol ModifierSymbol OtherSymbol
      OtherNotAssigned`.split(/\s+/),
    ),
  },
  SeekOrigin: { namespace: 'System.IO', values: counted('Begin', 'Current', 'End') },
  FileMode: {
    namespace: 'System.IO',
    values: { CreateNew: 1, Create: 2, Open: 3, OpenOrCreate: 4, Truncate: 5, Append: 6 },
  },
  FileAccess: { namespace: 'System.IO', values: { Read: 1, Write: 2, ReadWrite: 3 } },
  FileShare: { namespace: 'System.IO', values: counted('None', 'Read', 'Write', 'ReadWrite', 'Delete') },
  CompressionMode: { namespace: 'System.IO.Compression', values: counted('Decompress', 'Compress') },
  CompressionLevel: { namespace: 'System.IO.Compression', values: counted('Optimal', 'Fastest', 'NoCompression') },
  ZipArchiveMode: { namespace: 'System.IO.Compression', values: counted('Read') },
  AddressFamily: { namespace: 'System.Net.Sockets', values: { InterNetwork: 2, InterNetworkV6: 23 } },
} as const satisfies Record<string, EnumFacts>;
