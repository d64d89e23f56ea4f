package dev.lkemu.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import dev.lkemu.Device;
import dev.lkemu.EepromImage;
import dev.lkemu.Feature;
import dev.lkemu.Model;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.zip.CRC32;

/**
 * The EEPROM image reader. An image is refused with a one-line reason, or else it is written back
 * as it was read and a device boots from it, whatever its cells hold.
 */
public final class ImageFuzzer {
  private static final int LONGEST_PATCH = 64;

  private ImageFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    byte[] bytes = data.consumeBoolean() ? data.consumeRemainingAsBytes() : patchedImage(data);
    EepromImage image;
    try {
      image = EepromImage.fromBytes(bytes);
    } catch (IllegalArgumentException refusal) {
      Finding.unless(
          refusal.getMessage().chars().noneMatch(Character::isISOControl),
          "a refusal is one printable line");
      return;
    }
    Finding.unless(image.model().has(Feature.EEPROM), "an image is of a model with an EEPROM");
    Finding.unless(
        EepromImage.fromBytes(image.toBytes()).equals(image), "an image is written as it was read");
    boot(image);
  }

  /** Random bytes never pass the checksum, so this damages a sound image and may seal it again. */
  private static byte[] patchedImage(FuzzedDataProvider data) {
    Model model = data.pickValue(EnumSet.complementOf(EnumSet.of(Model.NEC_VFD_20X2)));
    byte[] sound = Device.of(model).eeprom().image().toBytes();
    byte[] bytes = Arrays.copyOf(sound, sound.length + data.consumeByte() / 8);
    boolean seal = !data.consumeBoolean();
    while (data.remainingBytes() > 0) {
      int at = data.consumeInt(0, bytes.length - 1);
      byte[] patch = data.consumeBytes(data.consumeInt(1, LONGEST_PATCH));
      System.arraycopy(patch, 0, bytes, at, Math.min(patch.length, bytes.length - at));
    }
    if (seal) {
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length - Integer.BYTES);
      ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, (int) crc.getValue());
    }
    return bytes;
  }

  private static void boot(EepromImage image) {
    Device device = Device.of(image.model());
    device.eeprom().program(image);
    device.powerCycle();
    device.send(0xFE, 0x35, 0xFE, 0xC0, 1, 0, 0xFE, 0x93, 1, 0xFE, 0x42, 1, 0xFE, 0x57, 1, 'x');
    device.advance(Duration.ofHours(5));
    Finding.unless(device.state().toMap().get("powered").equals(true), "the device runs");
    Finding.unless(
        EepromImage.fromBytes(device.eeprom().image().toBytes()).model() == image.model(),
        "what the device saves can be read again");
  }
}
