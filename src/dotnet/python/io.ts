// Streams, readers and writers, encodings, files and paths.
import { type Rows, type Tables, SAME, forEach, inPython } from '../member.js';
import { CLR_NAMES } from '../members/conversions.js';
import { all, flagged } from './forms.js';
import { formatting, writing } from './text.js';

const ENCODING = 'Encoding encoding = default';
const LEAVE_OPEN = 'bool leaveOpen = default';
const BUFFER = 'byte[] buffer, int offset, int count';
const BINARY = Object.entries({ ...CLR_NAMES, bool: 'Boolean', char: 'Char', string: 'String' });

/** The overloads of Write and WriteLine, on the writer that `target` gives. */
const textWriting = (mark: string, target: string): Rows => ({
  ...forEach(Object.entries({ Write: 'write', WriteLine: 'write_line' }), ([name, method]) => ({
    ...writing(`${mark}${name}(`, 'void', (value) => `${target}.${method}(${value})`),
    ...formatting(`${mark}${name}`, 'void', (text) => `${target}.${method}(${text})`),
  })),
  ...all(`${mark}WriteLine(): void`, `${target}.write_line()`),
});

const LOG = 'net.Console()';

const compressing = (name: string): Rows => ({
  ...all(`new(Stream stream, CompressionMode mode, ${LEAVE_OPEN})`, (call) =>
    call.tryConstant('mode') === 0n ? SAME : flagged('compressed-bytes'),
  ),
  ...all(
    `new(Stream stream, CompressionLevel level, ${LEAVE_OPEN})`,
    flagged('compressed-bytes', `net.${name}(stream, net.CompressionMode.Compress, leaveOpen)`),
  ),
  ...all('BaseStream: Stream'),
});

const OPENING = 'string path, FileMode mode, FileAccess access = default, FileShare share = default';

export const IO: Tables = {
  Stream: {
    ...all(`abstract CanRead: bool; abstract CanWrite: bool; abstract CanSeek: bool; abstract Length: long
      abstract Position: long { set }; abstract Read(${BUFFER}): int; abstract Write(${BUFFER}): void
      virtual ReadByte(): int; virtual WriteByte(byte value): void; abstract Seek(long offset, SeekOrigin origin): long
      abstract SetLength(long value): void; abstract Flush(): void; virtual Close(): void`),
    ...all('CopyTo(Stream destination, int bufferSize = default): void', 'this.copy_to(destination)'),
  },
  MemoryStream: {
    ...all(`new(); new(byte[] buffer); new(byte[] buffer, int index, int count, bool writable = default)
      ToArray(): byte[]; WriteTo(Stream stream): void`),
    ...inPython({
      'new(int capacity)': 'net.MemoryStream()',
      'new(byte[] buffer, bool writable)': 'net.MemoryStream(buffer, writable=writable)',
      'GetBuffer(): byte[]': flagged('stream-buffer', 'this.to_array()'),
    }),
  },
  BufferedStream: all('new(Stream stream, int bufferSize = default)', 'stream'),
  FileStream: all(`new(${OPENING})`, 'net.File.open(path, mode, access)'),
  GZipStream: compressing('GZipStream'),
  DeflateStream: compressing('DeflateStream'),
  ZipArchive: {
    ...all(`new(Stream stream, ZipArchiveMode mode = default, ${LEAVE_OPEN})`),
    ...all('Entries: ReadOnlyCollection<ZipArchiveEntry>; GetEntry(string entryName): ZipArchiveEntry?'),
  },
  ZipArchiveEntry: all('Name: string; FullName: string; Length: long; CompressedLength: long; Open(): Stream'),

  TextReader: {
    ...all(`Peek(): int; Read(): int; Read(char[] buffer, int index, int count): int; ReadLine(): string?
      ReadToEnd(): string; Close(): void`),
    ...all('ReadBlock(char[] buffer, int index, int count): int', 'this.read(buffer, index, count)'),
  },
  StringReader: all('new(string s)'),
  StreamReader: {
    ...all('BaseStream: Stream; CurrentEncoding: Encoding; EndOfStream: bool; DiscardBufferedData(): void'),
    ...all(
      'new(Stream stream, Encoding encoding, bool detectEncodingFromByteOrderMarks, int bufferSize, bool leaveOpen)',
      'net.StreamReader(stream, encoding, detectEncodingFromByteOrderMarks, leaveOpen)',
    ),
    ...forEach(
      Object.entries({ 'Stream stream': 'StreamReader(stream', 'string path': 'File.open_text(path' }),
      ([source, start]) =>
        inPython({
          [`new(${source}, bool detectEncodingFromByteOrderMarks)`]: `net.${start}, detect_encoding=detectEncodingFromByteOrderMarks)`,
          [`new(${source}, ${ENCODING}, bool detectEncodingFromByteOrderMarks = default, int bufferSize = default)`]: `net.${start}, encoding, detect_encoding=detectEncodingFromByteOrderMarks)`,
        }),
    ),
  },
  TextWriter: {
    ...textWriting('', 'this'),
    ...all('NewLine: string { set }; Encoding: Encoding; Flush(): void; Close(): void'),
  },
  StringWriter: {
    ...all('new(StringBuilder sb = default); GetStringBuilder(): StringBuilder'),
    ...all('new(IFormatProvider? provider)', 'net.StringWriter()'),
    ...all('new(StringBuilder sb, IFormatProvider? provider)', 'net.StringWriter(sb)'),
  },
  StreamWriter: {
    ...all(`new(Stream stream, ${ENCODING}, int bufferSize = default, ${LEAVE_OPEN}); BaseStream: Stream`),
    ...all('AutoFlush: bool { set }'),
    ...all(`new(string path, bool append = default, ${ENCODING})`, 'net.File.create_text(path, append, encoding)'),
  },
  BinaryReader: {
    ...all(`new(Stream input, ${ENCODING}, ${LEAVE_OPEN}); BaseStream: Stream; Close(): void; Read(): int
      PeekChar(): int; ReadBytes(int count): byte[]; ReadChars(int count): char[]`),
    ...forEach(BINARY, ([name, clr]) => all(`Read${clr}(): ${name}`)),
    ...all(`Read(${BUFFER}): int`, 'this.base_stream.read(buffer, offset, count)'),
  },
  BinaryWriter: {
    ...all(`new(Stream output, ${ENCODING}, ${LEAVE_OPEN}); BaseStream: Stream; Close(): void; Flush(): void`),
    ...forEach([...BINARY.map(([name]) => name), 'byte[]', 'char[]'], (name) =>
      all(`Write(${name} value): void`, `this.write(value, "${name}")`),
    ),
    ...all(`Write(${BUFFER}): void`, 'this.base_stream.write(buffer, offset, count)'),
    ...all('Seek(int offset, SeekOrigin origin): long', 'this.base_stream.seek(offset, origin)'),
  },

  Encoding: {
    ...all(`${'UTF8 Unicode BigEndianUnicode UTF32 UTF7 ASCII Default'.replace(/\w+/g, 'static $&: Encoding;')}
      static GetEncoding(string name): Encoding; static GetEncoding(int codepage): Encoding
      static Convert(Encoding source, Encoding target, byte[] data): byte[]
      GetBytes(string s): byte[]; GetBytes(char[] chars, int index = default, int count = default): byte[]
      GetString(byte[] data, int index = default, int count = default): string
      GetPreamble(): byte[]; CodePage: int; WebName: string`),
    ...all('GetByteCount(string s): int; GetByteCount(char[] s): int', 'len(this.get_bytes(s))'),
    ...inPython({
      'GetByteCount(char[] chars, int index, int count): int': 'len(this.get_bytes(chars, index, count))',
      'GetChars(byte[] data, int index = default, int count = default): char[]':
        'list(this.get_string(data, index, count))',
      'GetCharCount(byte[] data, int index = default, int count = default): int':
        'len(this.get_string(data, index, count))',
    }),
  },
  ASCIIEncoding: all('new()'),
  UTF8Encoding: all('new(bool encoderShouldEmitUTF8Identifier = default, bool throwOnInvalidBytes = default)'),
  UnicodeEncoding: all('new(); new(bool bigEndian, bool byteOrderMark, bool throwOnInvalidBytes = default)'),
  UTF32Encoding: all('new(); new(bool bigEndian, bool byteOrderMark, bool throwOnInvalidCharacters = default)'),

  File: {
    ...all(`static Exists(string? path): bool; static Delete(string path): void; static OpenRead(string path): FileStream
      static OpenText(string path): StreamReader; static CreateText(string path): StreamWriter
      static ReadAllBytes(string path): byte[]; static ReadAllText(string path, ${ENCODING}): string
      static ReadAllLines(string path, ${ENCODING}): string[]
      static ReadLines(string path, ${ENCODING}): IEnumerable<string>
      static WriteAllBytes(string path, byte[] data): void
      static WriteAllText(string path, string? contents, ${ENCODING}): void
      static WriteAllLines(string path, IEnumerable<string?> contents, ${ENCODING}): void`),
    ...inPython({
      [`static Open(${OPENING}): FileStream`]: 'net.File.open(path, mode, access)',
      'static Create(string path): FileStream': 'net.File.open(path, net.FileMode.Create)',
      'static OpenWrite(string path): FileStream': 'net.File.open(path, net.FileMode.OpenOrCreate)',
      'static AppendText(string path): StreamWriter': 'net.File.create_text(path, append=True)',
      [`static AppendAllText(string path, string? contents, ${ENCODING}): void`]:
        'net.File.write_all_text(path, contents, encoding, append=True)',
    }),
  },
  Directory: inPython({
    'static Exists(string? path): bool': 'net.File.directory_exists(path)',
    'static GetCurrentDirectory(): string': 'net.File.current_directory()',
  }),
  Path: {
    ...all(`${'FileName FileNameWithoutExtension Extension DirectoryName PathRoot'.replace(/\w+/g, 'static Get$&(string? path): string?;')}
      static HasExtension(string? path): bool; static IsPathRooted(string? path): bool
      static ChangeExtension(string? path, string? extension): string?; static Combine(params string[] paths): string`),
    ...inPython({
      'static DirectorySeparatorChar: char': '"\\\\"',
      'static AltDirectorySeparatorChar: char': '"/"',
      'static GetInvalidPathChars(): char[]': 'list(net.Path.INVALID)',
      'static GetInvalidFileNameChars(): char[]': 'list(net.Path.INVALID + ":*?\\\\/")',
    }),
  },

  Console: { ...textWriting('static ', LOG), ...all('static Out: TextWriter; static Error: TextWriter', LOG) },
  DiagnosticStream: textWriting('static ', LOG),
  Debug: {
    ...textWriting('static ', LOG),
    ...all('static WriteLine(string? message, string? category): void', `${LOG}.write_line(message)`),
    // A release build drops the call with its arguments.
    ...all('static Assert(bool condition, string? message = default): void', 'None'),
  },
  Trace: {
    ...writing('static Write(', 'void', (value) => `${LOG}.write(${value})`),
    ...writing('static WriteLine(', 'void', (value) => `${LOG}.write_line(${value})`),
    ...forEach(['Information', 'Warning', 'Error'], (level) => ({
      ...all(`static Trace${level}(string? message): void`, `${LOG}.write_line(message)`),
      ...formatting(`static Trace${level}`, 'void', (text) => `${LOG}.write_line(${text})`),
    })),
  },
};
