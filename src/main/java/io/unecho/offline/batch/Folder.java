package io.unecho.offline.batch;

import io.unecho.files.FileTrouble;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pairs in a folder, and what in it was passed over. Hidden files are not looked at. */
public final class Folder extends SimpleFileVisitor<Path> {
  private static final String AUDIO =
      "\\.(?:wav|wave|w64|rf64|flac|mp3|m4a|aac|ogg|oga|opus|aif[fc]?|caf|au|amr|wma|wv|mka|mkv|mp4|mov|webm)";
  private static final Pattern MEMBER =
      Pattern.compile("(?is)(|.*[-_./\\\\ ])(far|lpb|mic)" + AUDIO);
  private static final Pattern OUTPUT = Pattern.compile("(?s)(|.*[-_./\\\\ ])out\\.\\w+");

  /** The folder itself, and the folders in it. */
  private static final int USUAL_DEPTH = 2;

  private static final int MOST_NAMED = 20;

  private final Path root;
  private final Map<String, Pair> byStem = new TreeMap<>();
  private final Set<String> strays = new TreeSet<>();
  private final Set<String> deeper = new TreeSet<>();
  private final Set<String> unreadable = new TreeSet<>();

  private Folder(Path root) {
    this.root = root;
  }

  /** Throws IOException if it holds no pair. */
  public static Folder read(Path root, boolean recursive) throws IOException {
    Folder folder = new Folder(root);
    try {
      int depth = recursive ? Integer.MAX_VALUE : USUAL_DEPTH;
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), depth, folder);
    } catch (IOException e) {
      throw FileTrouble.reading(root, e);
    }
    if (folder.byStem.isEmpty()) {
      throw new IOException(
          root
              + " holds no pairs: name them NAME_far.wav (or NAME_lpb.wav) and NAME_mic.wav"
              + (folder.deeper.isEmpty() ? "" : ", or look in deeper folders with --recursive"));
    }
    return folder;
  }

  private boolean hidden(Path path) {
    return !path.equals(root) && String.valueOf(path.getFileName()).startsWith(".");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return hidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String name = root.relativize(file).toString();
    Matcher member = MEMBER.matcher(name);
    if (hidden(file)) {
      return FileVisitResult.CONTINUE;
    }
    if (attributes.isDirectory()) {
      deeper.add(name);
    } else if (member.matches()) {
      Pair pair =
          byStem.computeIfAbsent(
              member.group(1), stem -> new Pair(stem, new ArrayList<>(), new ArrayList<>()));
      (member.group(2).equalsIgnoreCase("mic") ? pair.mics() : pair.fars()).add(file);
    } else if (name.matches("(?is).*(?:" + AUDIO + "|\\.raw|\\.pcm)")) {
      strays.add(name);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
    if (file.equals(root)) {
      throw cause;
    }
    if (!hidden(file)) {
      unreadable.add(root.relativize(file).toString());
    }
    return FileVisitResult.CONTINUE;
  }

  public List<Pair> pairs() {
    return List.copyOf(byStem.values());
  }

  /** A sentence for each kind of thing that was passed over. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> unpaired =
        strays.stream().filter(name -> !OUTPUT.matcher(name).matches()).toList();
    name("Passed over, as not named NAME_far or NAME_mic: ", unpaired, warnings);
    name("Passed over, without --recursive: ", List.copyOf(deeper), warnings);
    name("Passed over, as unreadable or a link in a circle: ", List.copyOf(unreadable), warnings);
    return warnings;
  }

  private static void name(String why, List<String> names, List<String> warnings) {
    if (!names.isEmpty()) {
      warnings.add(
          why
              + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
              + (names.size() > MOST_NAMED
                  ? ", and " + (names.size() - MOST_NAMED) + " more"
                  : ""));
    }
  }
}
