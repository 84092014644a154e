// The rows of .NET's own class library that translated C# uses.
import { COLLECTIONS } from './collections.js';
import { CULTURES } from './cultures.js';
import { IO } from './io.js';
import { LINQ } from './linq.js';
import { NUMBER_ROWS } from './numbers.js';
import { OBJECTS } from './objects.js';
import { PATTERNS } from './patterns.js';
import { TEXT } from './text.js';
import { TIMES } from './times.js';

export const PYTHON_TABLES = [OBJECTS, TEXT, CULTURES, NUMBER_ROWS, TIMES, COLLECTIONS, LINQ, IO, PATTERNS];
