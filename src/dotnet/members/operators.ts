// The interfaces of U-SQL's user-defined operators.
import type { LibraryTypes, Tables } from '../member.js';

export const OPERATOR_TYPES: LibraryTypes = {};

export const OPERATOR_ROWS: Tables = {};
