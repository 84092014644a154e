""".NET Framework 4.5's class library in en-US, for C# that was translated to Python."""

from . import bits, chars, convert, decimal_parts, enum_names, files, lists, maths, paths, strings, web
from . import linq as linq
from .addresses import IPAddress as IPAddress
from .addresses import Version as Version
from .binary_io import BinaryReader as BinaryReader
from .binary_io import BinaryWriter as BinaryWriter
from .boxes import box as box
from .boxes import get_type as get_type
from .boxes import is_instance as is_instance
from .boxes import unbox as unbox
from .builder import StringBuilder as StringBuilder
from .compression import DeflateStream as DeflateStream
from .compression import GZipStream as GZipStream
from .compression import ZipArchive as ZipArchive
from .compression import ZipArchiveEntry as ZipArchiveEntry
from .culture import CultureInfo as CultureInfo
from .dates import DateTime as DateTime
from .dates import week_of_year as week_of_year
from .diagnostics import Console as Console
from .diagnostics import Stopwatch as Stopwatch
from .diagnostics import sleep as sleep
from .dictionaries import ConcurrentDictionary as ConcurrentDictionary
from .dictionaries import Dictionary as Dictionary
from .dictionaries import Hashtable as Hashtable
from .dictionaries import SortedDictionary as SortedDictionary
from .dictionaries import SortedList as SortedList
from .dictionaries import SqlArray as SqlArray
from .dictionaries import SqlMap as SqlMap
from .encoding import ASCIIEncoding as ASCIIEncoding
from .encoding import Encoding as Encoding
from .encoding import UnicodeEncoding as UnicodeEncoding
from .encoding import UTF8Encoding as UTF8Encoding
from .encoding import UTF32Encoding as UTF32Encoding
from .encoding import part_of as part_of
from .enums import *
from .equality import Comparer as Comparer
from .equality import EqualityComparer as EqualityComparer
from .equality import StringComparer as StringComparer
from .equality import compare as compare
from .equality import compare_ordinal as compare_ordinal
from .equality import comparer_of as comparer_of
from .equality import equals as equals
from .equality import hash_code as hash_code
from .equality import not_null as not_null
from .errors import *
from .formatting import format as format
from .formatting import to_string as to_string
from .guid import Guid as Guid
from .hashes import HMACMD5 as HMACMD5
from .hashes import HMACSHA1 as HMACSHA1
from .hashes import HMACSHA256 as HMACSHA256
from .hashes import HMACSHA384 as HMACSHA384
from .hashes import HMACSHA512 as HMACSHA512
from .hashes import MD5 as MD5
from .hashes import SHA1 as SHA1
from .hashes import SHA256 as SHA256
from .hashes import SHA384 as SHA384
from .hashes import SHA512 as SHA512
from .hashes import HashAlgorithm as HashAlgorithm
from .language import *
from .linq import Grouping as Grouping
from .linq import Lookup as Lookup
from .linq import Ordered as Ordered
from .name_values import NameValueCollection as NameValueCollection
from .number_format import format_number as format_number
from .number_parse import parse as parse
from .number_parse import parse_bool as parse_bool
from .number_parse import parse_char as parse_char
from .number_parse import try_parse as try_parse
from .offsets import DateTimeOffset as DateTimeOffset
from .randomness import Random as Random
from .reflection import Enum as Enum
from .reflection import Type as Type
from .reflection import type_named as type_named
from .reflection import type_of as type_of
from .regex import Regex as Regex
from .regex_matches import Capture as Capture
from .regex_matches import Group as Group
from .regex_matches import GroupCollection as GroupCollection
from .regex_matches import Match as Match
from .sets import HashSet as HashSet
from .sets import LinkedList as LinkedList
from .sets import LinkedListNode as LinkedListNode
from .sets import Queue as Queue
from .sets import SortedSet as SortedSet
from .sets import Stack as Stack
from .spans import TimeSpan as TimeSpan
from .spark_values import from_spark as from_spark
from .spark_values import reader as reader
from .spark_values import to_spark as to_spark
from .spark_values import writer as writer
from .streams import FileStream as FileStream
from .streams import MemoryStream as MemoryStream
from .streams import Stream as Stream
from .text_io import StreamReader as StreamReader
from .text_io import StreamWriter as StreamWriter
from .text_io import StringReader as StringReader
from .text_io import StringWriter as StringWriter
from .text_io import TextReader as TextReader
from .text_io import TextWriter as TextWriter
from .tuples import DBNull as DBNull
from .tuples import Enumerator as Enumerator
from .tuples import IDisposable as IDisposable
from .tuples import KeyValuePair as KeyValuePair
from .tuples import Lazy as Lazy
from .tuples import Tuple as Tuple
from .tuples import value_of as value_of
from .tuples import value_or as value_or
from .unicode import from_units as from_units
from .unicode import to_lower as to_lower
from .unicode import to_units as to_units
from .unicode import to_upper as to_upper
from .uri import Uri as Uri
from .zones import TimeZoneInfo as TimeZoneInfo

# A static class is a module.
BitConverter = bits
Char = chars
Convert = convert
Decimal = decimal_parts
Enums = enum_names
File = files
List = lists
Math = maths
Path = paths
String = strings
Web = web
