// U-SQL's sample formats.
import type { LibraryTypes, Tables } from '../member.js';

export const SAMPLE_FORMAT_TYPES: LibraryTypes = {};

export const SAMPLE_FORMAT_ROWS: Tables = {};
