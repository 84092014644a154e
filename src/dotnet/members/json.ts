// Json.NET.
import type { LibraryTypes, Tables } from '../member.js';

export const JSON_TYPES: LibraryTypes = {};

export const JSON_ROWS: Tables = {};
