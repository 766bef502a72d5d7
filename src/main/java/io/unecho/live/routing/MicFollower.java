package io.unecho.live.routing;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the microphone where none was named: the system's default, unless that would do harm. */
final class MicFollower {
  private static final Comparator<Endpoint> RANK =
      Comparator.comparing((Endpoint input) -> input.kind() == Kind.PLAIN)
          .thenComparingInt(Endpoint::priority);

  private @Nullable Devices before;
  private @Nullable Endpoint followed;

  /** {@code harmless} tells which inputs carry neither the far end nor the result. */
  Optional<Endpoint> choose(Devices inputs, Predicate<Endpoint> harmless) {
    Predicate<Endpoint> usable = harmless.and(input -> input.kind() != Kind.OWN);
    Optional<Endpoint> kept = Optional.ofNullable(followed).flatMap(inputs::again).filter(usable);
    Optional<Endpoint> best =
        inputs.all().stream()
            .filter(usable)
            .filter(input -> input.kind() != Kind.MONITOR)
            .max(RANK);
    Optional<Endpoint> choice =
        inputs
            .systemDefault()
            .filter(usable)
            .filter(input -> input.kind() != Kind.MONITOR || wasPicked(inputs))
            .or(() -> best.filter(input -> kept.isEmpty() || displaces(input, kept.get())))
            .or(() -> kept);
    before = inputs;
    followed = choice.orElse(followed);
    return choice;
  }

  /** A server that has lost its last microphone falls back on a monitor, which nobody asked for. */
  private boolean wasPicked(Devices inputs) {
    return before == null
        || (!before.defaultId().equals(inputs.defaultId())
            && inputs.withId(before.defaultId()).isPresent());
  }

  /** With unecho as the default, the server no longer switches to a headset that is plugged in. */
  private boolean displaces(Endpoint input, Endpoint kept) {
    return before != null
        && before.withId(input.id()).isEmpty()
        && input.priority() > kept.priority();
  }
}
