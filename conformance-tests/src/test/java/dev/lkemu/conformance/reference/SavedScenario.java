package dev.lkemu.conformance.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Writes a property's shrunk disagreement to a file, and says how to run it. */
final class SavedScenario implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws IOException {
    PropertyExecutionResult result = property.execute();
    if (result.throwable().orElse(null) instanceof Comparison.Disagreement disagreement) {
      Path file = fileOf(context.targetMethod().getName());
      Files.createDirectories(file.getParent());
      Files.writeString(file, disagreement.getMessage());
      return result.mapToFailed(
          "lkemu and the reference disagree. Run: lkemu test %s%n%s"
              .formatted(file, disagreement.getMessage()));
    }
    return result;
  }

  static Path fileOf(String property) {
    return Path.of("target", "disagreements", property + ".scn").toAbsolutePath();
  }
}
