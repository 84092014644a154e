""".NET's enums. Made from src/dotnet by `npm run generate`."""

from .reflection import Enum


class DayOfWeek(Enum):
    Sunday = 0
    Monday = 1
    Tuesday = 2
    Wednesday = 3
    Thursday = 4
    Friday = 5
    Saturday = 6


class DateTimeKind(Enum):
    Unspecified = 0
    Utc = 1
    Local = 2


class MidpointRounding(Enum):
    ToEven = 0
    AwayFromZero = 1


class NormalizationForm(Enum):
    FormC = 1
    FormD = 2
    FormKC = 5
    FormKD = 6


class StringSplitOptions(Enum):
    _flags_ = True
    None_ = 0
    RemoveEmptyEntries = 1


class StringComparison(Enum):
    CurrentCulture = 0
    CurrentCultureIgnoreCase = 1
    InvariantCulture = 2
    InvariantCultureIgnoreCase = 3
    Ordinal = 4
    OrdinalIgnoreCase = 5


class DateTimeStyles(Enum):
    _flags_ = True
    None_ = 0
    AllowLeadingWhite = 1
    AllowTrailingWhite = 2
    AllowInnerWhite = 4
    AllowWhiteSpaces = 7
    NoCurrentDateDefault = 8
    AdjustToUniversal = 16
    AssumeLocal = 32
    AssumeUniversal = 64
    RoundtripKind = 128


class NumberStyles(Enum):
    _flags_ = True
    None_ = 0
    AllowLeadingWhite = 1
    AllowTrailingWhite = 2
    AllowLeadingSign = 4
    AllowTrailingSign = 8
    AllowParentheses = 16
    AllowDecimalPoint = 32
    AllowThousands = 64
    AllowExponent = 128
    AllowCurrencySymbol = 256
    AllowHexSpecifier = 512
    Integer = 7
    Number = 111
    Float = 167
    Currency = 383
    Any = 511
    HexNumber = 515


class RegexOptions(Enum):
    _flags_ = True
    None_ = 0
    IgnoreCase = 1
    Multiline = 2
    ExplicitCapture = 4
    Compiled = 8
    Singleline = 16
    IgnorePatternWhitespace = 32
    RightToLeft = 64
    ECMAScript = 256
    CultureInvariant = 512


class UriKind(Enum):
    RelativeOrAbsolute = 0
    Absolute = 1
    Relative = 2


class UriPartial(Enum):
    Scheme = 0
    Authority = 1
    Path = 2
    Query = 3


class TypeCode(Enum):
    Empty = 0
    Object = 1
    DBNull = 2
    Boolean = 3
    Char = 4
    SByte = 5
    Byte = 6
    Int16 = 7
    UInt16 = 8
    Int32 = 9
    UInt32 = 10
    Int64 = 11
    UInt64 = 12
    Single = 13
    Double = 14
    Decimal = 15
    DateTime = 16
    String = 18


class CalendarWeekRule(Enum):
    FirstDay = 0
    FirstFullWeek = 1
    FirstFourDayWeek = 2


class UnicodeCategory(Enum):
    UppercaseLetter = 0
    LowercaseLetter = 1
    TitlecaseLetter = 2
    ModifierLetter = 3
    OtherLetter = 4
    NonSpacingMark = 5
    SpacingCombiningMark = 6
    EnclosingMark = 7
    DecimalDigitNumber = 8
    LetterNumber = 9
    OtherNumber = 10
    SpaceSeparator = 11
    LineSeparator = 12
    ParagraphSeparator = 13
    Control = 14
    Format = 15
    Surrogate = 16
    PrivateUse = 17
    ConnectorPunctuation = 18
    DashPunctuation = 19
    OpenPunctuation = 20
    ClosePunctuation = 21
    InitialQuotePunctuation = 22
    FinalQuotePunctuation = 23
    OtherPunctuation = 24
    MathSymbol = 25
    CurrencySymbol = 26
    ModifierSymbol = 27
    OtherSymbol = 28
    OtherNotAssigned = 29


class SeekOrigin(Enum):
    Begin = 0
    Current = 1
    End = 2


class FileMode(Enum):
    CreateNew = 1
    Create = 2
    Open = 3
    OpenOrCreate = 4
    Truncate = 5
    Append = 6


class FileAccess(Enum):
    _flags_ = True
    Read = 1
    Write = 2
    ReadWrite = 3


class FileShare(Enum):
    _flags_ = True
    None_ = 0
    Read = 1
    Write = 2
    ReadWrite = 3
    Delete = 4


class CompressionMode(Enum):
    Decompress = 0
    Compress = 1


class CompressionLevel(Enum):
    Optimal = 0
    Fastest = 1
    NoCompression = 2


class ZipArchiveMode(Enum):
    Read = 0


class AddressFamily(Enum):
    InterNetwork = 2
    InterNetworkV6 = 23
