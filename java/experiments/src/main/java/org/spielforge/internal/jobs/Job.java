package org.spielforge.internal.jobs;

import java.io.Serializable;
import org.spielforge.BadInputException;

/** Work that depends on nothing but its own fields, so it can run in any order and any process. */
public interface Job extends Serializable {
  /** What a job gave: its result, or else why there is none. */
  record Outcome(boolean succeeded, String text) implements Serializable {}

  /** Returns text that differs between any two jobs that could give different results. */
  String identity();

  /** Returns a short name for messages. */
  String label();

  /** Guesses the seconds that it takes, for the order of jobs and the estimate of time left. */
  double cost();

  /** Does the work, and returns its result as text. */
  String run();

  /** Runs the job so that its failure is a value, and harms no other. */
  default Outcome attempt() {
    try {
      return new Outcome(true, run());
    } catch (BadInputException e) {
      return new Outcome(false, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      return new Outcome(false, e.toString());
    }
  }
}
