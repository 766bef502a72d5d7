package io.unecho.live.routing;

import org.jspecify.annotations.Nullable;

/**
 * The devices that the user asked for, each as a number or a part of a name. An input or speaker
 * that is null follows the system's default.
 *
 * @param out null where the result goes to no output
 * @param playsFar whether unecho plays the far end on the speaker, rather than capturing it
 * @param virtual whether the result goes to the virtual microphone
 * @param makeDefault whether that is to be the system's default microphone
 */
public record DeviceRequest(
    @Nullable String mic,
    @Nullable String far,
    @Nullable String speaker,
    @Nullable String out,
    boolean playsFar,
    boolean virtual,
    boolean makeDefault) {}
