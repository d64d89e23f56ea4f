package dev.lkemu.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import dev.lkemu.Device;
import dev.lkemu.Model;

/** The NEC VFD's interpreter. */
public final class NecFuzzer {
  private NecFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    new Twins(Device.builder(Model.NEC_VFD_20X2)).run(data);
  }
}
