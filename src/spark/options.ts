import { join } from 'node:path';
import { cacheFolder } from './cache.js';

/** For a first look at little data on one machine. The user's own options come after these. */
const LOCAL_OPTIONS = {
  'spark.master': 'local[*]',
  'spark.app.name': 'usql2spark',
  'spark.driver.host': '127.0.0.1',
  'spark.driver.bindAddress': '127.0.0.1',
  'spark.driver.memory': '2g',
  // The optimising compiler costs a short run more than it gives back.
  'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:-UsePerfData',
  'spark.ui.enabled': 'false',
  'spark.ui.showConsoleProgress': 'false',
  'spark.sql.shuffle.partitions': '2',
  // Recording the Python call site of every Column costs more than building it.
  'spark.python.sql.dataFrameDebugging.enabled': 'false',
  'spark.sql.ui.retainedExecutions': '5',
  'spark.sql.catalogImplementation': 'in-memory',
  // The SQL parser's cache grows with every new query, until it fills the heap. Spark 3.5 cannot limit it.
  'spark.sql.parser.manageParserCaches': 'true',
  'spark.sql.parser.parserDfaCacheFlushRatio': '40',
};

/** By the first two numbers of Spark's version. For another, the user names the package with --conf. */
const DELTA_PACKAGES: Readonly<Record<string, string>> = {
  '3.5': 'io.delta:delta-spark_2.12:3.3.2',
  '4.2': 'io.delta:delta-spark_4.2_2.13:4.4.1',
};

export function localOptions(version: string, tableFormat = ''): Record<string, string> {
  if (tableFormat.toLowerCase() !== 'delta') return LOCAL_OPTIONS;
  const delta = DELTA_PACKAGES[version.split('.', 2).join('.')];
  return {
    ...LOCAL_OPTIONS,
    ...(delta && { 'spark.jars.packages': delta, 'spark.jars.ivy': join(cacheFolder(), 'ivy') }),
    'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension',
    'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
  };
}
