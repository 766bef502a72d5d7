package io.unecho.live.device;

import java.io.IOException;

/**
 * The input that call programs pick. The devices' thread calls all that does not say otherwise.
 *
 * <p>That input is a true source. Were it the monitor of a sink, the server would make that sink
 * the default once the last real output has gone, and play the far end into the call.
 */
public interface VirtualMicrophone {
  /** The name that call programs see. */
  String NAME = "unecho";

  /** The property that holds its maker's process number, and so tells a stale module. */
  String OWNER = "unecho.owner";

  long PROCESS = ProcessHandle.current().pid();

  /** Makes the input. After a restart of the server it is made again. */
  Stream open() throws IOException;

  /** Whether a program records it. */
  boolean recorded();

  /** Makes it the system's default, and notes what was configured before. It may fail silently. */
  void claimDefault();

  /** Configures the default as it was before the last claim, if there was one. */
  void restoreDefault();
}
