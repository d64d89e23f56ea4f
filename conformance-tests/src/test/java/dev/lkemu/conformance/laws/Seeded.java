package dev.lkemu.conformance.laws;

import java.util.Random;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Makes every run of the properties the same. {@code -Dlkemu.seed=N} or {@code random} gives other
 * cases, and {@code -Dlkemu.effort=X} gives X times as many.
 */
public final class Seeded implements AroundPropertyHook {
  private static final String SEED = System.getProperty("lkemu.seed", "20425");
  private static final double EFFORT = Double.parseDouble(System.getProperty("lkemu.effort", "1"));

  /** Whether there are enough cases to demand that the generators reach everything. */
  public static boolean isFullRun() {
    return EFFORT >= 1;
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    attributes.setSeed(SEED.equals("random") ? Long.toString(new Random().nextLong()) : SEED);
    attributes.tries().ifPresent(tries -> attributes.setTries((int) Math.ceil(tries * EFFORT)));
    return property.execute();
  }
}
