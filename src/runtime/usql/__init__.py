"""What a converted U-SQL job needs at run time: U-SQL's files, and .NET's answers where Spark's differ."""

from . import udf as udf
from .catalog import *
from .columns import Operand as Operand
from .columns import guard as guard
from .columns import let as let
from .columns import lit as lit
from .columns import native as native
from .datatypes import spark_type as spark_type
from .errors import UsqlError as UsqlError
from .errors import explain as explain
from .errors import left_to_a_person as left_to_a_person
from .errors import raise_error as raise_error
from .errors import warn as warn
from .file_facts import file_created as file_created
from .file_facts import file_exists as file_exists
from .file_facts import file_length as file_length
from .file_facts import file_modified as file_modified
from .formats import *
from .functions import *
from .job_facts import JobInfo as JobInfo
from .job_facts import job_info as job_info
from .jobs import job as job
from .jobs import now as now
from .launcher import launch as launch
from .launcher import run as run
from .operators import *
from .queries import sql as sql
from .queries import value as value
from .reading.parquet import extract_parquet as extract_parquet
from .reading.text import extract_csv as extract_csv
from .reading.text import extract_text as extract_text
from .reading.text import extract_tsv as extract_tsv
from .rehearsal import *
from .rows import values as values
from .writing.parquet import output_parquet as output_parquet
from .writing.text import output_csv as output_csv
from .writing.text import output_text as output_text
from .writing.text import output_tsv as output_tsv
