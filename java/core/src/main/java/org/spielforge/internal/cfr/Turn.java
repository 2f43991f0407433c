package org.spielforge.internal.cfr;

/**
 * One turn of CFR as seen from outside, for lockstep checks. Arrays follow the tree's order, and
 * hold 0 for the other players' regrets and reach.
 *
 * @param policy every player's policy when the turn began
 */
public record Turn(
    int iteration,
    int player,
    double[] policy,
    double[] regrets,
    double[] reach,
    double[] othersReach,
    double[] cumulativeRegret,
    double[] cumulativePolicy,
    double[] nextPolicy) {}
