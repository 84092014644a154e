import type { Job, JobParameter } from '../proposals/model.js';

/** The parameter that `--param` means by `given`: the script's name for it, with or without `@`, or the job's flag. */
export function parameterNamed({ parameters }: Job, given: string): JobParameter | undefined {
  const bare = given.replace(/^@/, '');
  return (
    parameters.find(({ name }) => name === bare) ??
    parameters.find(({ identifier }) => identifier === bare.replaceAll('-', '_'))
  );
}
