package io.unecho.offline.solve;

/**
 * The segments from {@code from} to before {@code to} of a span, in which one path holds.
 *
 * @param lead by how much its {@link Misfit} is under the causal one, in the mean of the frames
 *     that it was not fitted to
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Stretch(int from, int to, float[][] path, double lead) {}
