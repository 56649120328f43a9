/** Study files, stored results, tables and the summary. */
@SuppressWarnings("module") // dev.skerry.report is built after this module
module dev.skerry.io {
  requires transitive dev.skerry;
  requires com.fasterxml.jackson.core;
  requires io.jhdf;
  requires org.apache.commons.csv;
  requires org.tomlj;
  requires us.hebi.matlab.mat.mfl.core;

  exports dev.skerry.io;
  exports dev.skerry.io.command to
      dev.skerry.report;
  exports dev.skerry.io.internal to
      dev.skerry.report;
  exports dev.skerry.io.summary to
      dev.skerry.report;
}
