package io.unecho.engine.frame;

/**
 * What an engine has learned of an echo, in samples at the filter's rate.
 *
 * @param delay by how much the far end is delayed before the taps
 * @param echoLag the lag of the strongest arrival
 * @param peakShape how the correlation looks about that, by which the echo is known at another lag
 * @param taps by channel
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record PathSnapshot(
    double filterRateHz, double delay, int echoLag, float[] peakShape, float[][] taps) {}
