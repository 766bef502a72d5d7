package io.unecho.training;

import io.unecho.Settings;

/**
 * A simulated call. The microphone holds the voice, the noise, and an echo of the far end. {@code
 * voiceLevel} is the level that a near talker has or would have. A scene {@code asFile} is
 * cancelled with the look-ahead of a file run.
 */
@SuppressWarnings("ArrayRecordComponent") // Scenes are never compared.
record Scene(
    int rateHz,
    Settings settings,
    boolean asFile,
    float[] far,
    float[] mic,
    float[] voice,
    float[] noise,
    double voiceLevel) {}
