package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.dsp.warmup.KernelWarmUp;
import io.unecho.testing.Allocation;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Slow;
import io.unecho.testing.Tools;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher has the kernels compiled after a few calls, when the JIT knows little of them. */
@Isolated("Compiling takes both cores, which the live tests would feel")
@Slow
class LauncherFlagsTest {
  private static final int RATE = 48000;

  public static void main(String[] args) {
    KernelWarmUp.inBackground();
    float[] far = Signals.speech(1, RATE, 2);
    float[] mic = Call.echo(far, Signals.room(2, RATE, 30, 50));
    float[] out = new float[mic.length];
    EchoCanceller canceller = EchoCanceller.create(RATE);
    System.out.println(Allocation.onceCompiled(() -> canceller.process(far, mic, out)) + " bytes");
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64})
  void noKernelAllocatesAtAnyVectorWidth(int bytes) throws Exception {
    String printed =
        Tools.run(
            Tools.java(),
            "@src/launcher/jvm.options",
            "--add-modules=jdk.incubator.vector",
            "-XX:MaxVectorSize=" + bytes,
            "-cp",
            System.getProperty("java.class.path"),
            LauncherFlagsTest.class.getName());
    assertThat(printed.lines()).contains("0 bytes");
  }
}
