// The members and the constants of the random expressions that Spark runs.
import { allMembers } from '../../src/dotnet/library.js';
import type { Member } from '../../src/dotnet/member.js';
import { ARGUMENTS, LITERALS, SOURCES } from './samples.js';

/** These depend on the moment, on the job or on Windows, where Mono here follows Linux. */
const UNJUDGED =
  /^(FILE|Job\w*|RandomNumberGenerator|Path|Environment|TimeZoneInfo)\.|\.(Now|UtcNow|Today|NewGuid|CurrentCulture|Normalize|Cast|OfType|Create)$|^\w+\.Try/;

/** What the expressions are drawn from. */
export interface Vocabulary {
  readonly members: readonly Member[];
  readonly literals: typeof LITERALS;
  readonly sources: typeof SOURCES;
  readonly arguments: typeof ARGUMENTS;
  /** The expression may have any type, and may change an object. */
  readonly hasObjects?: boolean;
  /** Expressions start only from the members whose `Type.Name` matches. */
  readonly focus?: RegExp;
}

const isJudged = ({ owner, name }: Member): boolean =>
  !UNJUDGED.test(`${owner.name}.${name}`) || /^(MD5|SHA)/.test(owner.name);

export const SPARK: Vocabulary = {
  members: allMembers().filter(isJudged),
  literals: LITERALS,
  sources: SOURCES,
  arguments: ARGUMENTS,
};
