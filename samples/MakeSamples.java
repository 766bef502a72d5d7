import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Makes the sample pairs. With espeak-ng installed, run: java samples/MakeSamples.java samples */
final class MakeSamples {
  private static final int RATE_HZ = 16_000;
  private static final int LENGTH = 10 * RATE_HZ;
  private static final AudioFormat FORMAT = new AudioFormat(RATE_HZ, 16, 1, true, true);
  private static final double SPEECH_PEAK = 0.5;
  private static final double NOISE_RMS = 1e-4;

  public static void main(String[] args) throws Exception {
    File folder = new File(args[0]);
    double[] room = echoPath(40, 250, -8);
    double[] headset = echoPath(12, 15, -18);
    write(
        folder,
        "room",
        speak(
            "en-us",
            0.1,
            "This voice comes out of the loudspeaker, bounces off the walls, and goes straight back"
                + " into the microphone. Can you hear me?"),
        room,
        speak("en+f3", 8.2, "Yes, loud and clear."));
    write(
        folder,
        "headset",
        speak(
            "en+f3",
            0.1,
            "A headset leaks only a little sound, and it dies away quickly. Still, nobody likes to"
                + " hear their own words come back a moment later."),
        headset,
        new double[LENGTH]);
    write(
        folder,
        "double-talk",
        speak(
            "en-us",
            0.1,
            "Let me go through the plan for the week. On Monday we paint the kitchen, on Tuesday we"
                + " mend the fence, and after that we rest."),
        room,
        speak("en+f3", 4, "Sorry to cut in, but we have no paint left."));
  }

  private static double[] speak(String voice, double startSeconds, String text) throws Exception {
    File wav = File.createTempFile("speech", ".wav");
    wav.deleteOnExit();
    if (new ProcessBuilder("espeak-ng", "-v", voice, "-s", "160", "-w", wav.getPath(), text)
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IOException("espeak-ng failed");
    }
    double[] speech = new double[LENGTH];
    try (AudioInputStream in =
        AudioSystem.getAudioInputStream(FORMAT, AudioSystem.getAudioInputStream(wav))) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes());
      for (int i = (int) (startSeconds * RATE_HZ); i < LENGTH && bytes.hasRemaining(); i++) {
        speech[i] = SPEECH_PEAK * bytes.getShort() / 32768;
      }
    }
    return speech;
  }

  /** A direct sound, then random reflections of the same energy that decay by 60 dB. */
  private static double[] echoPath(int delayMs, int decayMs, double gainDb) {
    int delay = delayMs * RATE_HZ / 1000;
    int decay = decayMs * RATE_HZ / 1000;
    double direct = Math.pow(10, gainDb / 20) / Math.sqrt(2);
    double decayPerTap = Math.log(1000) / decay;
    double[] path = new double[delay + decay];
    Random random = new Random(1);
    path[delay] = direct;
    for (int i = 1; i < decay; i++) {
      path[delay + i] =
          direct * Math.sqrt(2 * decayPerTap) * Math.exp(-decayPerTap * i) * random.nextGaussian();
    }
    return path;
  }

  private static void write(File folder, String name, double[] far, double[] path, double[] near)
      throws IOException {
    double[] mic = new double[LENGTH];
    Random random = new Random(2);
    for (int i = 0; i < LENGTH; i++) {
      mic[i] = near[i] / 2 + NOISE_RMS * random.nextGaussian();
      for (int tap = 0; tap < Math.min(path.length, i + 1); tap++) {
        mic[i] += path[tap] * far[i - tap];
      }
    }
    save(new File(folder, name + "_far.wav"), far);
    save(new File(folder, name + "_mic.wav"), mic);
  }

  private static void save(File file, double[] samples) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * LENGTH);
    for (double sample : samples) {
      bytes.putShort((short) Math.round(sample * 32768));
    }
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), FORMAT, LENGTH),
        AudioFileFormat.Type.WAVE,
        file);
  }
}
