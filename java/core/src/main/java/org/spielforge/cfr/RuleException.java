package org.spielforge.cfr;

import org.spielforge.BadInputException;

/** A rule or meta-solver gave an impossible value. The message says where and when. */
public final class RuleException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public RuleException(String message) {
    super(message);
  }
}
