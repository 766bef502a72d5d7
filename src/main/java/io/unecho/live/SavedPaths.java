package io.unecho.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.unecho.LearnedPath;
import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import io.unecho.host.Folders;
import io.unecho.live.device.Endpoint;
import io.unecho.live.routing.Routing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** The echo path of each pair of devices, kept from call to call in the user's state folder. */
public record SavedPaths(Path folder, int rateHz, int farChannels) {
  private static final int MOST_BYTES = 1 << 20;

  /** Device names are no fit file names, so the file is named after their digest. */
  private Optional<Path> file(Routing routing) {
    Endpoint mic = routing.mic();
    Endpoint far = routing.far() == null ? routing.speaker() : routing.far();
    if (mic == null || far == null) {
      return Optional.empty();
    }
    String key = mic.id() + "\n" + far.id() + "\n" + rateHz + "\n" + farChannels;
    return Optional.of(folder.resolve(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)) + ".path"));
  }

  /** Throws IOException, which names the file, for one that is there but is no path. */
  public Optional<LearnedPath> load(Routing routing) throws IOException {
    Path file = file(routing).filter(Files::isRegularFile).orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(LearnedPath.fromBytes(in.readNBytes(MOST_BYTES)));
    } catch (IOException e) {
      throw FileTrouble.reading(file, e);
    }
  }

  public void save(Routing routing, LearnedPath path) throws IOException {
    Path file = file(routing).orElse(null);
    if (file == null) {
      return;
    }
    try {
      Folders.createPrivate(folder);
    } catch (IOException e) {
      throw FileTrouble.writing(file, e);
    }
    OutputFile.writeBytes(file, path.toBytes());
  }
}
