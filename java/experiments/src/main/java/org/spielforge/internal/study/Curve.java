package org.spielforge.internal.study;

import com.google.gson.Gson;

/** A run's measurements, as a job stores them. */
public record Curve(int[] iterations, double[] values, int infoStates) {
  private static final Gson JSON = new Gson();

  public static Curve parse(String text) {
    return JSON.fromJson(text, Curve.class);
  }

  public String toJson() {
    return JSON.toJson(this);
  }

  public double last() {
    return values[values.length - 1];
  }

  public int lastIteration() {
    return iterations[iterations.length - 1];
  }
}
