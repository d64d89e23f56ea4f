package dev.lkemu.benchmark;

import dev.lkemu.Device;
import dev.lkemu.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** A device with its factory settings, against the bare loop, under JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class InProcess {
  private static final int REPAINTS = 40_000;
  private static final int BYTES = REPAINTS * BareLoop.REPAINT_BYTES;

  private final byte[] repaints = BareLoop.repaints(REPAINTS);
  private final byte[] text = BareLoop.text(BYTES);
  private final byte[] tenKilobytes = BareLoop.text(10_000);
  private final BareLoop bare = new BareLoop();
  private final Device device = Device.of(Model.LK204_25);

  static void run(Path folder) throws RunnerException {
    Map<String, Double> nanos = new HashMap<>();
    Map<String, Double> allocated = new HashMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options.include(InProcess.class.getName()).addProfiler(GCProfiler.class);
    for (RunResult result :
        new Runner(options.output(folder.resolve("jmh.log").toString()).build()).run()) {
      String name = result.getPrimaryResult().getLabel();
      nanos.put(name, result.getPrimaryResult().getScore());
      allocated.put(name, result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }
    double loop = nanos.get("bareLoop");
    for (String name : new String[] {"repaint", "scroll"}) {
      Benchmarks.report(
          "%s: %.2f of the bare loop (%.2f against %.2f ns a byte); %.0f bytes allocated for %d fed",
          name,
          loop / nanos.get(name),
          nanos.get(name) / BYTES,
          loop / BYTES,
          allocated.get(name),
          BYTES);
    }
    Benchmarks.report(
        "new device: %.0f bytes, and %.2f of the time of feeding one 10 KB of text (%.1f us)",
        allocated.get("newDevice"),
        nanos.get("newDevice") / nanos.get("feedTenKilobytes"),
        nanos.get("newDevice") / 1000);
  }

  @Benchmark
  public int bareLoop() {
    return bare.feed(repaints, repaints.length);
  }

  @Benchmark
  public long repaint() {
    device.send(repaints);
    return device.cycles();
  }

  @Benchmark
  public long scroll() {
    device.send(text);
    return device.cycles();
  }

  @Benchmark
  public Device newDevice() {
    return Device.of(Model.LK204_25);
  }

  @Benchmark
  public long feedTenKilobytes() {
    device.send(tenKilobytes);
    return device.cycles();
  }
}
