// Microsoft's sample library of formats, and the two operators of Cognition that need no model.
import { type LibraryTypes, type PythonForm, SAME, type Tables, forEach, inPython, same } from '../member.js';
import { inFormats } from './formats-types.js';

const LIBRARY = 'Microsoft.Analytics.Samples.Formats';

export const SAMPLE_FORMAT_TYPES: LibraryTypes = {
  ...inFormats(`${LIBRARY}.Json`, {
    JsonExtractor: ['IExtractor'],
    MultiLevelJsonExtractor: ['JsonExtractor'],
    JsonOutputter: ['IOutputter'],
    JsonFunctions: [],
  }),
  ...inFormats(`${LIBRARY}.Json.Exceptions`, { PathNotFoundException: ['Exception'] }),
  ...inFormats(`${LIBRARY}.Xml`, {
    XmlExtractor: ['IExtractor'],
    XmlDomExtractor: ['IExtractor'],
    XmlApplier: ['IApplier'],
    XmlOutputter: ['IOutputter'],
    XPath: [],
  }),
  ...inFormats(`${LIBRARY}.ApacheAvro`, { AvroExtractor: ['IExtractor'] }),
  ...inFormats(`${LIBRARY}.Avro`, {
    HadoopAvroExtractor: { clr: `${LIBRARY}.Avro.AvroExtractor`, bases: ['IExtractor'] },
  }),
  ...inFormats('Cognition.Vision', { ImageExtractor: ['IExtractor'], ImageOutputter: ['IOutputter'] }),
};

const PATHS = 'SQL.MAP<string, string>';
const PREFIXES = `${PATHS}? namespaceDecls = default`;

/** A row path that starts at an array was written for an older JsonExtractor, and matches nothing in this one. */
const withRowPath =
  (python: string): PythonForm =>
  (call) => {
    const path = call.tryConstant('rowpath');
    return typeof path === 'string' && /^\$?\[\s*[^\s']/.test(path) ? { python, finding: 'json-row-path' } : python;
  };

export const SAMPLE_FORMAT_ROWS: Tables = {
  JsonExtractor: {
    ...inPython({ 'new(string? rowpath = default)': withRowPath(SAME) }),
    ...same('virtual JObjectToRow(JObject o, IUpdatableRow row): void'),
  },
  MultiLevelJsonExtractor: inPython({
    'new(string? rowpath = default, bool bypassWarning = default, params string[] jsonPaths)': withRowPath(
      'formats.MultiLevelJsonExtractor(rowpath, bypassWarning, jsonPaths)',
    ),
  }),
  JsonOutputter: same('new()'),
  JsonFunctions: inPython({
    'static JsonTuple(string? json, params string[] paths): SQL.MAP<string, string>':
      'formats.JsonFunctions.json_tuple(json, *paths)',
    'static JsonTuple<T>(string? json, params string[] paths): SQL.MAP<string, T>':
      'formats.JsonFunctions.json_tuple(json, *paths, of={T})',
    'static GetTokenString(JToken token): string?': 'formats.JsonFunctions.get_token_string(token)',
    'static ConvertToken(JToken token, Type type): object': 'formats.JsonFunctions.convert_token(token, type)',
  }),
  PathNotFoundException: same('new(string? message = default)'),
  XmlExtractor: same(`new(string rowPath, ${PATHS} columnPaths)`),
  XmlDomExtractor: same(`new(string rowPath, ${PATHS} columnPaths, ${PREFIXES})`),
  XmlApplier: same(`new(string xmlColumnName, string rowPath, ${PATHS} columnPaths, ${PREFIXES})`),
  XmlOutputter: same(`new(string rowPath, ${PATHS} columnPaths = default)`),
  XPath: forEach(
    [
      ['FindNodes', 'find_nodes'],
      ['Evaluate', 'evaluate'],
    ],
    ([name, python]) =>
      inPython({
        [`static ${name}(string? xml, string xpath): SQL.ARRAY<string>`]: `formats.XPath.${python}(xml, xpath)`,
        [`static ${name}(string? xml, params string[] xpaths): SQL.ARRAY<SQL.ARRAY<string>>`]: `formats.XPath.${python}(xml, xpaths)`,
      }),
  ),
  AvroExtractor: same('new(string? avroSchema, bool mapToInternalSchema = default)'),
  HadoopAvroExtractor: same('new(string avroSchema)'),
  ImageExtractor: same('new()'),
  ImageOutputter: same('new()'),
};
