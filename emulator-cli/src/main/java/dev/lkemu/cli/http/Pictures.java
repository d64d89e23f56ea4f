package dev.lkemu.cli.http;

import dev.lkemu.DeviceState;
import dev.lkemu.render.Picture;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps the latest PNGs, so that neither a blinking cursor nor a second page draws one again. */
final class Pictures {
  private static final int KEPT = 8;

  private final Function<DeviceState, Picture> camera;
  private final Map<Picture, byte[]> latest = new LinkedHashMap<>();

  Pictures(Function<DeviceState, Picture> camera) {
    this.camera = camera;
  }

  Picture take(DeviceState state) {
    return camera.apply(state);
  }

  synchronized byte[] png(Picture picture) {
    byte[] png = latest.computeIfAbsent(picture, Picture::toPng);
    if (latest.size() > KEPT) {
      latest.remove(latest.keySet().iterator().next());
    }
    return png;
  }
}
