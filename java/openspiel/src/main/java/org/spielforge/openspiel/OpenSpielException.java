package org.spielforge.openspiel;

/** The native library could not be loaded, or failed for a reason other than its input. */
public final class OpenSpielException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OpenSpielException(String message) {
    super(message);
  }
}
