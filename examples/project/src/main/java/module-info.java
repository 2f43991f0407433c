/** An example of using Spielforge as a library. */
module example {
  requires org.spielforge.openspiel;
}
