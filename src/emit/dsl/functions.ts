/**
 * The functions of `pyspark.sql.functions` that jobs call by name, with what each argument takes in both Spark 3.5
 * and 4: `c` a Column or its name, `v` a Column or a Python value, `l` only a Python value, `f` a function.
 * The last letter repeats. Any other function, or other arguments, go through `F.call_function`.
 */
const SIGNATURES: Readonly<Record<string, string>> = {
  c: `abs acos array array_distinct array_except array_intersect array_max array_min array_union arrays_zip ascii asin
    atan atan2 avg base64 bin btrim ceil char coalesce collect_list collect_set concat contains cos cosh count
    cume_dist datediff day dayofmonth dayofweek dayofyear degrees dense_rank endswith exp explode explode_outer first
    flatten floor greatest hex hour inline inline_outer isnan last last_day least length like ln log10 lower position substr make_ym_interval array_compact
    make_date make_dt_interval make_timestamp_ntz map_concat map_entries map_from_arrays map_from_entries map_keys map_values max
    md5 min minute monotonically_increasing_id month nanvl nullif octet_length percent_rank pmod pow raise_error rank
    regexp_count regexp_like regexp_substr replace reverse right rint rlike row_number second sequence sha1 signum sin
    sinh size sqrt startswith stddev_pop stddev_samp sum tan tanh timestamp_micros trim try_element_at try_to_timestamp
    unbase64 unhex unix_micros upper var_pop var_samp xxhash64 year convert_timezone current_date`,
  l: 'ntile rand',
  cl: `array_join array_remove map_contains_key bround date_format decode encode lag lead regexp_extract round sha2 shiftleft shiftright
    shiftrightunsigned sort_array split substring substring_index translate lpad rpad repeat conv instr`,
  cv: 'array_contains array_position array_repeat add_months date_add percentile slice regexp_replace element_at get',
  lc: 'concat_ws date_trunc format_string',
  cf: 'transform filter map_filter exists forall array_sort',
  ccf: 'aggregate zip_with',
};

const BY_NAME = new Map(
  Object.entries(SIGNATURES).flatMap(([kinds, names]) => names.split(/\s+/).map((name) => [name, kinds])),
);

export const argumentKinds = (name: string): string | undefined => BY_NAME.get(name === 'map' ? 'array' : name);

export const pythonFunctionName = (name: string): string => (name === 'map' ? 'create_map' : name);
