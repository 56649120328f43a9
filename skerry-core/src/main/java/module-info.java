/** The library: a study in, a result out. Only {@code dev.skerry} is public. */
@SuppressWarnings("module") // dev.skerry.io is built after this module
module dev.skerry {
  requires transitive org.jspecify;
  requires ejml.core;
  requires ejml.ddense;
  requires ejml.dsparse;
  requires hipparchus.core;
  requires hipparchus.ode;
  requires hipparchus.optim;
  requires org.objectweb.asm;

  exports dev.skerry;
  exports dev.skerry.text to
      dev.skerry.io;
  exports dev.skerry.xpp to
      dev.skerry.io;
}
