// System.Xml and LINQ to XML.
import type { LibraryTypes, Tables } from '../member.js';

export const XML_TYPES: LibraryTypes = {};

export const XML_ROWS: Tables = {};
