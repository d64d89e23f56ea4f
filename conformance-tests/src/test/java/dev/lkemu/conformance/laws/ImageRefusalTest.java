package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lkemu.Device;
import dev.lkemu.EepromImage;
import dev.lkemu.Model;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Images whose checksum is right and whose model is not. */
class ImageRefusalTest {
  private static final int ID_OFFSET = 11;

  @ParameterizedTest
  @ValueSource(strings = {"nec-vfd-20x2", "lk999-25-usb", "\u001B[2J\nlk202-2"})
  void anImageOfNoModelWithAnEepromIsRefusedWithoutQuotingIt(String twelveByteId) {
    ByteBuffer image = ByteBuffer.wrap(Device.of(Model.LK202_25_USB).eeprom().image().toBytes());
    image.put(ID_OFFSET, twelveByteId.getBytes(StandardCharsets.US_ASCII));
    int sealed = image.capacity() - Integer.BYTES;
    CRC32 crc = new CRC32();
    crc.update(image.array(), 0, sealed);
    image.putInt(sealed, (int) crc.getValue());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> EepromImage.fromBytes(image.array()))
        .withMessageContaining("no model with an EEPROM")
        .withMessageNotContaining(twelveByteId);
  }
}
