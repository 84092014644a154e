// What U-SQL itself knows: files at the job's start, and the job.
import { type Definition, type Tables, constant, forEach } from '../member.js';

const info = (spark: string): Definition => ({ spark, finding: 'job-info' });

export const JOB: Tables = {
  FILE: {
    'static EXISTS(string path): bool': 'host.file_exists(path)',
    'static LENGTH(string path): long?': 'CAST(host.file_length(path) AS BIGINT)',
    'static CREATED(string path): DateTime?': {
      spark: 'CAST(host.file_created(path) AS TIMESTAMP_NTZ)',
      finding: 'file-created',
    },
    'static MODIFIED(string path): DateTime?': 'CAST(host.file_modified(path) AS TIMESTAMP_NTZ)',
  },
  RandomNumberGenerator: forEach(['Get', 'get'], (verb) => ({
    [`static ${verb}RandomNumber(int n): int`]: {
      spark: 'CAST(floor(rand() * n) AS INT)',
      python: { python: 'net.Random().next(n)', finding: 'unseeded' },
      finding: 'random-value',
    },
  })),
  JobInfo: {
    'Id: Guid?': info('host.job_info().id'),
    'Name: string': info('host.job_info().name'),
    'Priority: int?': info('CAST(host.job_info().priority AS INT)'),
    'Allocation: int?': info('CAST(host.job_info().allocation AS INT)'),
    'Account: JobAccount': constant(''),
    'Submit: JobSubmission': constant(''),
  },
  JobAccount: { 'Name: string?': info('CAST(host.job_info().account AS STRING)') },
  JobSubmission: {
    'Alias: string?': info('CAST(host.job_info().submitter AS STRING)'),
    'Date: DateTime?': info('host.job_info().submitted'),
  },
};
